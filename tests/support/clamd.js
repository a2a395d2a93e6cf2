import { spawn } from 'node:child_process'
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import fs from 'node:fs'
import net from 'node:net'
import os from 'node:os'
import path from 'node:path'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'

const PROGRAM = '/usr/sbin/clamd'
const EICAR = ['X5O!P%@AP[4\\PZX54(P^)7CC)7}$EICAR', 'STANDARD-ANTIVIRUS-TEST-FILE!$H+H*'].join('-')

/** Content that holds this is a virus to this clamd. */
export const MARKER = 'a contagious phrase'

/** Without the program its tests are skipped, but not in CI. */
export const needsClamd = fs.existsSync(PROGRAM) || Boolean(process.env.CI)

/** Debian's clamd on a socket of its own, with two signatures. It does not run until `start`. */
export function ownClamd() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'clamd-'))
  const at = (name) => path.join(folder, name)
  let child

  async function stop() {
    if (child?.kill('SIGKILL')) await once(child, 'close')
    child = undefined
  }

  /** Starts it anew, with these lines in its config. */
  async function start(settings, { knowsEicar = true } = {}) {
    await stop()
    fs.writeFileSync(at('own.ndb'), `Own.Test:0:*:${Buffer.from(MARKER).toString('hex')}\n`)
    // As in the official signatures, it is known by its hash.
    const hash = createHash('md5')
      .update(knowsEicar ? EICAR : 'other')
      .digest('hex')
    fs.writeFileSync(at('own.hdb'), `${hash}:68:Eicar\n`)
    const own = { LocalSocket: at('socket'), DatabaseDirectory: folder, TemporaryDirectory: folder }
    const lines = Object.entries({ ...own, Foreground: 'yes', ...settings })
    fs.writeFileSync(at('clamd.conf'), lines.map((line) => `${line.join(' ')}\n`).join(''))
    fs.rmSync(at('socket'), { force: true })
    child = spawn(PROGRAM, ['--config-file', at('clamd.conf')], { stdio: 'ignore' })
    await once(child, 'spawn')
    while (!(await answers(at('socket')))) {
      if (child.exitCode !== null) throw new Error('clamd did not start.')
      await sleep(20)
    }
  }

  const remove = () => stop().then(() => fs.rmSync(folder, { recursive: true }))
  return { url: `unix:${at('socket')}`, start, stop, remove }
}

const answers = (socket) =>
  text(net.connect(socket).end('nPING\n')).then(
    (reply) => reply === 'PONG\n',
    () => false,
  )

// The folder of an embedded Postgres, and the programs that run on it.
import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'

import { isRunning, readIfThere } from '../bin/prepare.js'
import { binariesFor, unprivilegedAccount } from './binaries.ts'

export const SUPERUSER = 'postgres'
export const DATABASE = 'chancery'

export type Program = { child: ChildProcess; output: () => string }

const OUTPUT_KEPT = 4000

export function runOn(directory: string, program: string, args: string[]): Program {
  const account = unprivilegedAccount()
  // The account may be unable to walk to the folder, but it starts inside it, and Linux has a name for that.
  const data = account && process.platform === 'linux' ? '/proc/self/cwd' : directory
  const child = spawn(path.join(binariesFor(account), program), args, {
    ...account,
    cwd: directory,
    env: { NODE_ENV: process.env.NODE_ENV, PATH: process.env.PATH, LC_ALL: 'C', PGDATA: data },
  })
  let output = ''
  const keep = (chunk: Buffer) => (output = (output + chunk.toString()).slice(-OUTPUT_KEPT))
  child.stdout.on('data', keep)
  child.stderr.on('data', keep)
  return { child, output: () => output }
}

function handOver(target: string): void {
  const account = unprivilegedAccount()
  if (account) fs.chownSync(target, account.uid, account.gid)
}

/** Builds the cluster beside its place and then moves it there, so a crash leaves no half of one. */
export async function createCluster(directory: string, password: string): Promise<void> {
  const draft = `${directory}.new`
  fs.rmSync(draft, { recursive: true, force: true })
  fs.mkdirSync(draft, { recursive: true, mode: 0o700 })
  handOver(draft)

  // ICU gives the same order and case folding on every machine, whatever locales it has.
  const locale = ['--encoding=UTF8', '--locale=C', '--locale-provider=icu', '--icu-locale=und']
  await finish(runOn(draft, 'initdb', [`--username=${SUPERUSER}`, '--auth=reject', ...locale]))
  // A password file would have to be readable by the other account, so it is set from inside.
  const single = runOn(draft, 'postgres', ['--single', '-c', 'exit_on_error=on', 'template1'])
  single.child.stdin?.end(
    `alter role ${SUPERUSER} password '${password}'\ncreate database ${DATABASE}\n`,
  )
  await finish(single)
  fs.writeFileSync(path.join(draft, 'pg_hba.conf'), 'host all all 127.0.0.1/32 scram-sha-256\n')
  fs.renameSync(draft, directory)
}

async function finish({ child, output }: Program): Promise<void> {
  await once(child, 'close')
  if (child.exitCode !== 0) throw new Error(`Could not create the database.\n${output()}`)
}

/** The server that runs on this folder now, if any. `clearStale` removes the lock of a killed one. */
export function runningServer(directory: string, { clearStale }: { clearStale: boolean }) {
  const lockFile = path.join(directory, 'postmaster.pid')
  const lock = readIfThere(lockFile)
  if (lock === undefined) return undefined
  const [pid = 0, , , port = 0] = lock.split('\n').map(Number)
  // After a restart of the machine or container, the number may belong to something else.
  const isPostgres = () =>
    !fs.existsSync('/proc/self') || readIfThere(`/proc/${pid}/comm`) === 'postgres\n'
  if (pid > 0 && isRunning(pid) && isPostgres()) return { pid, port }
  if (clearStale) fs.rmSync(lockFile, { force: true })
  return undefined
}

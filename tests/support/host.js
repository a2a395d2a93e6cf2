import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs/promises'
import os from 'node:os'
import path from 'node:path'
import { fileURLToPath } from 'node:url'

import { clientFor, ok } from './client.js'
import { freePort } from './ports.js'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))

/** Long enough for a first start, which builds the admin panel. */
export const START_TIMEOUT_MS = 600_000

export const ADMIN = { email: 'admin@example.com', password: 'admin-password' }

export const scratchFolder = () => fs.mkdtemp(path.join(os.tmpdir(), 'chancery-host-'))

export async function signIn(url, credentials) {
  const { token, user } = ok(await clientFor(url).post('/users/login', credentials))
  return clientFor(url, token, user)
}

// Empty counts as unset, and keeps a developer's own `.env` from supplying these.
const UNSET = {
  BASE_URL: '',
  DATABASE_URL: '',
  SMTP_URL: '',
  S3_BUCKET: '',
  S3_ENDPOINT: '',
  CLAMAV_URL: '',
  BACKUP_DIR: '',
  BACKUP_DAILY_AT: '',
}

/** Runs a script that ends by itself. */
export const runCommand = (script, env, args = [], cwd = ROOT) =>
  new Promise((resolve) =>
    execFile(
      'npm',
      ['run', script, '--', ...args],
      { cwd, env: { ...process.env, ...UNSET, ...env } },
      (error, stdout, stderr) => resolve({ code: error?.code ?? 0, output: stderr + stdout }),
    ),
  )

const running = new Set()

/** Kills every host that this process has started, also those that are not ready yet. */
export function killHosts() {
  for (const { pid } of running) process.kill(-pid, 'SIGKILL')
}

/** Runs `npm start`, or another script, on a port and in a data folder of its own by default. */
export async function startHost(env = {}, script = 'start', ...flags) {
  const scratch = await scratchFolder()
  const settings = {
    HOST: '127.0.0.1',
    PORT: String(await freePort()),
    DATA_DIR: path.join(scratch, 'data'),
    ADMIN_EMAIL: ADMIN.email,
    ADMIN_PASSWORD: ADMIN.password,
    ...UNSET,
    ...env,
  }
  const child = spawn('npm', ['run', script, '--', ...flags], {
    cwd: ROOT,
    env: { ...process.env, ...settings },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: true,
  })
  running.add(child.once('exit', () => running.delete(child)))
  const closed = once(child, 'close')
  let output = ''

  /** Signals npm alone, or with `group` everything that it started, and gives the exit code. */
  async function stop({ signal = 'SIGTERM', group = false } = {}) {
    if (child.exitCode === null && child.signalCode === null) {
      process.kill(group ? -child.pid : child.pid, signal)
    }
    await closed
    await fs.rm(scratch, { recursive: true, force: true })
    return child.exitCode
  }

  const isReady = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (chunk) => {
        output += chunk
        if (/Chancery is ready|worker is running/.test(output)) resolve(true)
      })
    }
    closed.then(() => resolve(false), reject)
    setTimeout(() => resolve(false), START_TIMEOUT_MS - 30_000).unref()
  })
  if (!isReady) {
    await stop({ group: true })
    throw new Error(`The host did not start.\n${output}`)
  }
  return { url: `http://127.0.0.1:${settings.PORT}`, pid: child.pid, output: () => output, stop }
}

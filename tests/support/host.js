import { spawn } from 'node:child_process'
import { randomInt } from 'node:crypto'
import { once } from 'node:events'
import fs from 'node:fs/promises'
import net from 'node:net'
import os from 'node:os'
import path from 'node:path'
import { fileURLToPath } from 'node:url'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))

/** Long enough for a first start, which builds the admin panel. */
export const START_TIMEOUT_MS = 600_000

export const ADMIN = { email: 'admin@example.com', password: 'admin-password' }

/** Below the ephemeral range, where an outgoing connection could take the port during the build. */
async function freePort() {
  for (;;) {
    const port = randomInt(3200, 3300)
    const probe = net.createServer().listen(port, '127.0.0.1')
    try {
      await once(probe, 'listening')
      await once(probe.close(), 'close')
      return port
    } catch (error) {
      if (error.code !== 'EADDRINUSE') throw error
    }
  }
}

/** Runs `npm start` with these settings, on a port and in a data directory of its own by default. */
export async function startHost(env = {}) {
  const scratch = await fs.mkdtemp(path.join(os.tmpdir(), 'chancery-host-'))
  // Under root, Postgres runs as another user, who must be able to pass through.
  await fs.chmod(scratch, 0o711)
  const settings = {
    HOST: '127.0.0.1',
    PORT: String(env.PORT ?? (await freePort())),
    DATA_DIR: path.join(scratch, 'data'),
    ADMIN_EMAIL: ADMIN.email,
    ADMIN_PASSWORD: ADMIN.password,
    // Empty counts as unset, and keeps a developer's own `.env` from supplying these.
    BASE_URL: '',
    DATABASE_URL: '',
    SMTP_URL: '',
    ...env,
  }
  // A process group of its own, since the shell that npm starts does not pass signals on.
  const child = spawn('npm', ['start'], {
    cwd: ROOT,
    env: { ...process.env, ...settings },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: true,
  })
  const closed = once(child, 'close')
  let output = ''

  async function stop() {
    try {
      process.kill(-child.pid, 'SIGTERM')
    } catch (error) {
      if (error.code !== 'ESRCH') throw error
    }
    await closed
    await fs.rm(scratch, { recursive: true, force: true })
  }

  const isReady = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (chunk) => {
        output += chunk
        if (output.includes('Chancery is ready')) resolve(true)
      })
    }
    closed.then(() => resolve(false), reject)
    setTimeout(() => resolve(false), START_TIMEOUT_MS - 30_000).unref()
  })
  if (!isReady) {
    await stop()
    throw new Error(`The host did not start.\n${output}`)
  }
  return { url: `http://127.0.0.1:${settings.PORT}`, output: () => output, stop }
}

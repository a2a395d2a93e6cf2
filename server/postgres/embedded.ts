import { once } from 'node:events'
import fs from 'node:fs'
import net from 'node:net'
import os from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'

import pg from 'pg'

import { isRunning, readIfThere } from '../bin/prepare.js'
import {
  createCluster,
  DATABASE,
  type Program,
  runningServer,
  runOn,
  SUPERUSER,
} from './cluster.ts'

const START_TIMEOUT_MS = 120_000
const POLL_MS = 50
const WATCH_MS = 500

export type EmbeddedPostgres = {
  url: string
  /** Resolves when the server ends, with its last output if this process started it. */
  ended: Promise<string>
  stop: () => Promise<void>
}

export async function freePort(): Promise<number> {
  const server = net.createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address() as net.AddressInfo
  await once(server.close(), 'close')
  return port
}

async function accepts(url: string): Promise<boolean> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000 })
  client.on('error', () => undefined)
  try {
    await client.connect()
    await client.end()
    return true
  } catch (error) {
    if ((error as { code?: string }).code !== '28P01') return false
    throw new Error('The embedded database refuses the password in the secrets folder.', {
      cause: error,
    })
  }
}

/** An eighth of the memory, within bounds. Postgres takes it only as the data grows. */
function cacheMb(): number {
  const bytes = Math.min(os.totalmem(), process.constrainedMemory() || Infinity)
  return Math.min(Math.max(Math.round(bytes / 8 / 2 ** 20), 128), 1024)
}

async function launch(directory: string, settings: Record<string, string>): Promise<Program> {
  const all = {
    port: await freePort(),
    listen_addresses: '127.0.0.1',
    unix_socket_directories: '',
    // Postgres's own defaults are for a small machine with a spinning disk.
    shared_buffers: `${cacheMb()}MB`,
    work_mem: '16MB',
    random_page_cost: 1.1,
    // Files in its own folder. logind empties /dev/shm when the user logs out, and no one could connect.
    ...(process.platform === 'linux' && { dynamic_shared_memory_type: 'mmap' }),
    ...settings,
  }
  return runOn(
    directory,
    'postgres',
    Object.entries(all).flatMap(([name, value]) => ['-c', `${name}=${value}`]),
  )
}

const hasEnded = ({ child }: Program) => child.exitCode !== null || child.signalCode !== null

/** A server that another process started sends this one no event, so it is polled. */
async function endOf(pid: number, launched: Program | undefined): Promise<string> {
  if (launched?.child.pid === pid) {
    if (!hasEnded(launched)) await once(launched.child, 'exit')
    return launched.output()
  }
  while (isRunning(pid)) await sleep(WATCH_MS, undefined, { ref: false })
  return 'Another process had started it, and has its output.'
}

/** The process that started a server stops it. One whose starter was killed is taken over. */
function claim(directory: string, hasLaunched: boolean): boolean {
  const ownerFile = `${directory}.owner`
  const owner = Number(readIfThere(ownerFile) ?? 0)
  if (!hasLaunched && owner > 0 && isRunning(owner)) return false
  fs.writeFileSync(ownerFile, String(process.pid))
  return true
}

/** Starts Postgres on a folder, creating it if need be, or joins the server that already runs there. */
export async function startPostgres(
  directory: string,
  password: string,
  settings: Record<string, string> = {},
): Promise<EmbeddedPostgres> {
  if (!fs.existsSync(directory)) await createCluster(directory, password)
  const deadline = Date.now() + START_TIMEOUT_MS
  let launched: Program | undefined

  while (Date.now() < deadline) {
    // While our own server starts, its lock file may be half written, so it is left alone.
    const isStarting = launched !== undefined && !hasEnded(launched)
    const server = runningServer(directory, { clearStale: !isStarting })
    const url = `postgres://${SUPERUSER}:${password}@127.0.0.1:${server?.port}/${DATABASE}`
    if (server && (await accepts(url))) {
      const isOwner = claim(directory, isStarting)
      const ended = endOf(server.pid, launched)
      const stop = async () => {
        if (!isOwner || !isRunning(server.pid)) return
        process.kill(server.pid, 'SIGINT')
        while (isRunning(server.pid)) await sleep(POLL_MS)
      }
      return { url, ended, stop }
    }
    if (!server && !isStarting) {
      // The sessions of a killed server take a moment to notice and let go.
      const mayPass = /still in use|already in use|already exists/
      if (launched && !mayPass.test(launched.output())) break
      launched = await launch(directory, settings)
    }
    await sleep(POLL_MS)
  }
  launched?.child.kill('SIGINT')
  throw new Error(`The embedded database did not start.\n${launched?.output() ?? ''}`)
}

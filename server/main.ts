import { once } from 'node:events'
import fs from 'node:fs'
import http from 'node:http'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'

import { createApp, type Site } from './app.ts'
import type { CommandName } from './commands.ts'
import { gracefulClose } from './gracefulClose.ts'
import { securityHeaders } from './guards/securityHeaders.ts'
import { logConsoleFaults } from './monitoring/logger.ts'
import { checkOcrData } from './ocrData.ts'
import { startPostgres } from './postgres/embedded.ts'
import { persistentSecret } from './secrets.ts'
import { type HostSettings, readSettings } from './settings.ts'

type Mode = 'start' | 'dev' | 'worker' | CommandName
type Flags = { demo: boolean; args: string[] }
type Step = () => Promise<unknown>

/** A backup has no OCR data in it, and must be restored all the same. */
const WITHOUT_OCR: Mode[] = ['backup', 'restore', 'check-files']

const STEP_TIMEOUT_MS = 10_000
/** A large file over a slow line takes far longer than Node's five minutes. */
const REQUEST_TIMEOUT_MS = 60 * 60 * 1000
/** Longer than a proxy keeps an idle connection, or it may send a request into one that is closing. */
const KEEP_ALIVE_MS = 75_000

const stopSteps: Step[] = []
let finishRequests: Step | undefined
let stopping: Promise<never> | undefined

/** Undoes the steps of the start in reverse. One that hangs does not hold up the rest for long. */
function stop(exitCode: number): Promise<never> {
  const undoAll = async () => {
    await finishRequests?.()
    for (let step = stopSteps.pop(); step; step = stopSteps.pop()) {
      await Promise.race([step().catch(console.error), sleep(STEP_TIMEOUT_MS)])
    }
    process.exit(exitCode)
  }
  return (stopping ??= undoAll())
}

async function startDatabase({ DATA_DIR }: HostSettings): Promise<string> {
  const postgres = await startPostgres(
    path.join(DATA_DIR, 'postgres'),
    persistentSecret(DATA_DIR, 'database'),
  )
  stopSteps.push(postgres.stop)
  void postgres.ended.then((output) => {
    if (!stopping) console.error(`The embedded database has stopped.\n${output}`)
    return stop(1)
  })
  return postgres.url
}

async function startPayload(mode: Mode, settings: HostSettings, asItIs = false) {
  fs.mkdirSync(settings.DATA_DIR, { recursive: true, mode: 0o700 })
  // The config reads the environment, both here and in the copy that Next has bundled.
  process.env.PAYLOAD_SECRET =
    settings.PAYLOAD_SECRET ?? persistentSecret(settings.DATA_DIR, 'payload')
  process.env.DATABASE_URL = settings.DATABASE_URL ?? (await startDatabase(settings))
  if (mode !== 'start' && mode !== 'dev') process.env.RUN_WORKER = String(mode === 'worker')

  const { getPayload } = await import('payload')
  const { default: config } = await import('../payload.config.ts')
  const { prepareSite } = await import('./prepareSite.ts')
  const payload = await getPayload({
    config,
    disableOnInit: asItIs,
    onInit: (started) => prepareSite(started, readSettings()),
  })
  stopSteps.push(async () => {
    await payload.destroy()
    // Payload leaves its pool open, and each connection would warn when the database stops.
    payload.logger.level = 'error'
  })
  const { startDailyBackups } = await import('./backup/daily.ts')
  stopSteps.push(startDailyBackups(payload, readSettings()))
  return payload
}

async function runCommand(name: CommandName, settings: HostSettings, { args }: Flags) {
  const { run } = await import('./commands.ts')
  const exitCode = await run(name, {
    args,
    settings,
    start: ({ asItIs, secret = settings.PAYLOAD_SECRET } = {}) =>
      startPayload(name, { ...settings, PAYLOAD_SECRET: secret }, asItIs),
    atStop: (step) => stopSteps.push(step),
  })
  await stop(exitCode)
}

async function serve(mode: Mode, settings: HostSettings, { demo }: Flags): Promise<void> {
  const { HOST: hostname, PORT: port } = settings
  let site: Site | undefined
  const server = http.createServer(
    { requestTimeout: REQUEST_TIMEOUT_MS, keepAliveTimeout: KEEP_ALIVE_MS },
    createApp(settings.TRUST_PROXY, () => site, securityHeaders(settings)),
  )
  const drain = gracefulClose(server)
  await once(server.listen(port, hostname), 'listening').catch((error: Error) => {
    throw new Error(`Cannot listen on HOST ${hostname} and PORT ${port}: ${error.message}`)
  })

  const payload = await startPayload(mode, settings)
  if (demo) await (await import('./demo/fillWithDemo.ts')).fillWithDemo(payload)
  const { default: next } = await import('next')
  const { guardedSite } = await import('./guardedSite.ts')
  const pages = next({ dev: mode === 'dev', hostname, port, httpServer: server })
  await pages.prepare()
  const handlePage = pages.getRequestHandler()
  const guarded = await guardedSite(payload, readSettings(), (req, res) => handlePage(req, res))
  stopSteps.push(guarded.close)
  site = guarded
  finishRequests = () => {
    site = undefined
    return drain(settings.STOP_TIMEOUT)
  }
  logConsoleFaults(payload)
  console.log(`Chancery is ready at ${settings.BASE_URL}/admin`)
}

export async function main(mode: Mode, settings: HostSettings, flags: Flags): Promise<void> {
  // A command that is stopped has not done its job.
  const isCommand = mode !== 'start' && mode !== 'dev' && mode !== 'worker'
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => void stop(isCommand ? 1 : 0))
  // A promise that a library forgot must not take the site down.
  process.on('unhandledRejection', (error) => console.error('Unhandled rejection:', error))
  try {
    if (!WITHOUT_OCR.includes(mode)) checkOcrData(settings)
    if (mode === 'start' || mode === 'dev') return await serve(mode, settings, flags)
    if (isCommand) return await runCommand(mode, settings, flags)
    logConsoleFaults(await startPayload(mode, settings))
    console.log('The Chancery worker is running.')
  } catch (error) {
    console.error(
      `Chancery could not start. ${error instanceof Error ? error.message : String(error)}`,
    )
    await stop(1)
  }
}

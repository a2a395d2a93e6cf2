// What `payload chancery:worker` runs. Payload's command ends as soon as `script` returns.
import { once } from 'node:events'

import { getPayload, type SanitizedConfig } from 'payload'

import { requireOn } from '../core/parts.ts'
import { startWorker } from '../jobs/worker.ts'

async function work(config: SanitizedConfig): Promise<void> {
  const signalled = Promise.race(['SIGINT', 'SIGTERM'].map((signal) => once(process, signal)))
  // Listening for signals does not keep a process alive while it waits for an import.
  const alive = setInterval(() => undefined, 60_000)
  // A worker that was started without NODE_ENV must not push its schema over a live database.
  const init: SanitizedConfig['db']['init'] = (args) =>
    Object.assign(config.db.init(args), { push: false })
  const payload = await getPayload({ config: { ...config, db: { ...config.db, init } } })
  requireOn(payload, 'core')
  startWorker(payload)
  await signalled
  await payload.destroy()
  clearInterval(alive)
}

export const script = (config: SanitizedConfig): Promise<void> =>
  work(config).catch((error: unknown) => {
    // Payload would exit with 0, which a supervisor takes for a clean stop.
    console.error('The Chancery worker failed.', error)
    process.exit(1)
  })

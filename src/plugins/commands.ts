import path from 'node:path'
import { fileURLToPath } from 'node:url'

import type { Config } from 'payload'

/** What Chancery adds to Payload's command line. */
export function commands(): NonNullable<Config['bin']> {
  const { dir, ext } = path.parse(fileURLToPath(import.meta.url))
  const scriptPath = path.join(/* turbopackIgnore: true */ dir, `workerCommand${ext}`)
  return [{ key: 'chancery:worker', scriptPath }]
}

/** A command exits when its work is done, and would cut off whatever a worker had taken on. */
export const isPayloadCommand = (): boolean =>
  /[\\/](\.?bin[\\/]payload|payload[\\/]bin\.js)$/.test(process.argv[1] ?? '')

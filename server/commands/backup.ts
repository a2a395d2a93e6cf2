import fs from 'node:fs'
import path from 'node:path'

import { surviveLostConnections } from '../backup/connection.ts'
import { takeBackup } from '../backup/takeBackup.ts'
import { readSecret } from '../secrets.ts'
import { type Command, interruptibly, progressLine, readArguments } from './context.ts'

export const backup: Command = async (context) => {
  const { DATA_DIR, DATABASE_URL, PAYLOAD_SECRET, BACKUP_DIR, BACKUP_KEEP } = context.settings
  const { folder, values } = readArguments(context.args, { verify: { type: 'boolean' } })
  // Starting would make a new database or a new secret, and the backup would be of those.
  if (!DATABASE_URL && !fs.existsSync(path.join(DATA_DIR, 'postgres')))
    throw new Error(`There is no site in ${DATA_DIR}. Check DATA_DIR and DATABASE_URL.`)
  if (!PAYLOAD_SECRET && !readSecret(DATA_DIR, 'payload'))
    throw new Error(`The site's secret is not in ${DATA_DIR}. Check DATA_DIR and PAYLOAD_SECRET.`)

  const payload = await context.start({ asItIs: true })
  surviveLostConnections(payload)
  const result = await interruptibly(context, (signal) =>
    takeBackup(payload, {
      root: folder ?? BACKUP_DIR,
      keep: BACKUP_KEEP,
      verify: values.verify,
      signal,
      onProgress: progressLine('Saved'),
    }),
  )
  console.log(`The backup is in ${result.backup}`)
  console.log(
    `Files: ${result.files}. Newly copied: ${result.copied}. Old backups removed: ${result.pruned}.`,
  )
  for (const fault of result.faults) console.error(fault)
  return result.faults.length > 0 ? 1 : 0
}

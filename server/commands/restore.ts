import path from 'node:path'

import type { Migration } from 'payload'

import { surviveLostConnections } from '../backup/connection.ts'
import { SECRET } from '../backup/layout.ts'
import { type OpenBackup, openBackup } from '../backup/openBackup.ts'
import { restoreBackup } from '../backup/restoreBackup.ts'
import { migrations } from '../migrations/index.ts'
import { readSecret } from '../secrets.ts'
import type { HostSettings } from '../settings.ts'
import { type Command, interruptibly, progressLine, readArguments } from './context.ts'

/** Under another secret, the audit chain would not verify and every link in an email would break. */
function requireSameSecret(
  { DATA_DIR, PAYLOAD_SECRET }: HostSettings,
  { backup, secret }: OpenBackup,
): void {
  if ((PAYLOAD_SECRET ?? readSecret(DATA_DIR, 'payload') ?? secret) === secret) return
  throw new Error(
    PAYLOAD_SECRET
      ? `PAYLOAD_SECRET is not the backup's. Unset it, or set it to the content of ${path.join(backup, SECRET)}.`
      : `The site is not empty: ${DATA_DIR} has the secret of another site. Restore with a new DATA_DIR.`,
  )
}

export const restore: Command = async (context) => {
  const { settings } = context
  const { folder, values } = readArguments(context.args, {
    check: { type: 'boolean' },
    'allow-missing': { type: 'boolean' },
    'reuse-files': { type: 'boolean' },
  })
  const opened = await interruptibly(context, (signal) =>
    openBackup(folder ?? settings.BACKUP_DIR, {
      migrations,
      allowMissing: values['allow-missing'],
      signal,
      onProgress: progressLine('Checked'),
    }),
  )
  for (const sentence of opened.missing) console.error(sentence)
  if (values.check) {
    console.log(`The backup ${opened.backup} can be restored.`)
    return 0
  }

  requireSameSecret(settings, opened)
  const payload = await context.start({ asItIs: true, secret: opened.secret })
  surviveLostConnections(payload)
  const { held, otherTables } = await interruptibly(context, (signal) =>
    restoreBackup(payload, opened, {
      migrations: migrations as Migration[],
      dataDirectory: settings.PAYLOAD_SECRET ? undefined : settings.DATA_DIR,
      reuseFiles: values['reuse-files'],
      signal,
      onProgress: progressLine('Restored'),
    }),
  )
  for (const table of otherTables)
    console.log(`Left out the table ${table}, which no migration makes.`)
  for (const { id, title, status } of held)
    console.log(
      `Campaign ${id}, ${JSON.stringify(title)}, may have been sent since. Its status is now ${status}.`,
    )
  console.log(`Restored the site as it was at ${opened.manifest.takenAt}.`)
  return 0
}

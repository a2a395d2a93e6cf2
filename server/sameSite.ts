// Processes on one database must agree on the secret and on where files are. With different data
// folders they would not, and each would quietly fail on the others' sessions and files.
import { createHash, scryptSync } from 'node:crypto'
import path from 'node:path'

import type { Payload } from 'payload'
import type pg from 'pg'

import { keptValue } from './secrets.ts'
import type { HostSettings } from './settings.ts'

const SECRET_KEY = 'chancery-secret-check'
const NAME_PREFIX = 'chancery files '

export async function checkSecret({ kv, secret }: Payload): Promise<void> {
  const check = scryptSync(secret, SECRET_KEY, 16).toString('hex')
  const known = await kv.get<{ check: string }>(SECRET_KEY)
  if (!known) return kv.set(SECRET_KEY, { check })
  if (known.check === check) return
  throw new Error(
    'PAYLOAD_SECRET: is not the one that this database was set up with. Give every process the ' +
      "same. If it was generated, it is the file secrets/payload in the first one's DATA_DIR.",
  )
}

/** A folder is known by a mark inside it, since each machine may mount it elsewhere. */
const storeOf = ({ S3_BUCKET, DATA_DIR }: HostSettings) =>
  S3_BUCKET ?? keptValue(path.join(DATA_DIR, 'files', '.store'))

/** Names this process's store on `connection`, which must stay open while the process runs. */
export async function checkFileStore(connection: pg.Client, settings: HostSettings): Promise<void> {
  const store = createHash('sha256').update(storeOf(settings)).digest('hex')
  const name = NAME_PREFIX + store.slice(0, 16)
  const { rowCount } = await connection.query(
    `select from pg_stat_activity
     where datname = current_database() and starts_with(application_name, $1) and application_name <> $2`,
    [NAME_PREFIX, name],
  )
  if (rowCount) {
    throw new Error(
      'S3_BUCKET: another process on this database keeps its files elsewhere. Give every process ' +
        'the same bucket, or the same files/ folder in its DATA_DIR.',
    )
  }
  await connection.query(`select set_config('application_name', $1, false)`, [name])
}

// Processes on one database must agree on the secret and on where files are. With different data
// folders they would not, and each would quietly fail on the others' sessions and files.
import { createHash, scryptSync } from 'node:crypto'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'

import type { Payload } from 'payload'
import { withDatabaseLimits } from 'payload-plugin-chancery'
import type pg from 'pg'

import { connect, isPooled } from './backup/connection.ts'
import { persistentValue } from './secrets.ts'
import type { HostSettings } from './settings.ts'

const SECRET_KEY = 'chancery-secret-check'
const NAME_PREFIX = 'chancery files '
const HEARTBEATS = 'chancery_host.file_stores'
const BEAT_MS = 2000
const GONE_AFTER_MS = 3 * BEAT_MS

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
  S3_BUCKET ?? persistentValue(path.join(DATA_DIR, 'files', '.store'))

/** Names the store on `connection`, which stays open while the process runs. Tells if it is the only one. */
async function claimByName(connection: pg.Client, store: string): Promise<boolean> {
  const name = NAME_PREFIX + store
  const { rowCount } = await connection.query(
    `select from pg_stat_activity
     where datname = current_database() and starts_with(application_name, $1) and application_name <> $2`,
    [NAME_PREFIX, name],
  )
  if (rowCount) return false
  await connection.query(`select set_config('application_name', $1, false)`, [name])
  return true
}

/** The same behind a pooler, where no session is one process's: each says now and then that it runs. */
async function claimByHeartbeat({ db: { pool } }: Payload, store: string): Promise<boolean> {
  await pool.query(`
    select pg_advisory_xact_lock(hashtextextended('chancery:counters', 0));
    create schema if not exists chancery_host;
    create unlogged table if not exists ${HEARTBEATS} (store text primary key, at timestamptz not null)`)
  const isAlone = async () => {
    const others = `select from ${HEARTBEATS} where store <> $1 and at > now() - $2 * interval '1 ms'`
    return (await pool.query(others, [store, GONE_AFTER_MS])).rowCount === 0
  }
  // The other may have stopped a moment ago.
  if (!(await isAlone()) && !(await sleep(GONE_AFTER_MS).then(isAlone))) return false
  const beat = () =>
    pool.query(
      `insert into ${HEARTBEATS} values ($1, now()) on conflict (store) do update set at = now()`,
      [store],
    )
  await beat()
  setInterval(() => void withDatabaseLimits(beat).catch(() => undefined), BEAT_MS).unref()
  return true
}

export async function checkFileStore(payload: Payload, settings: HostSettings): Promise<void> {
  const store = createHash('sha256').update(storeOf(settings)).digest('hex').slice(0, 16)
  const connection = await connect(payload)
  const isDirect = !(await isPooled(connection))
  if (isDirect && (await claimByName(connection, store))) return
  await connection.end()
  if (!isDirect && (await claimByHeartbeat(payload, store))) return
  throw new Error(
    'S3_BUCKET: another process on this database keeps its files elsewhere. Give every process ' +
      'the same bucket, or the same files/ folder in its DATA_DIR.',
  )
}

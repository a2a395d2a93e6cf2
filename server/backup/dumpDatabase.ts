import path from 'node:path'
import { addAbortSignal } from 'node:stream'

import type { FileEntry } from 'payload-plugin-chancery'
import type pg from 'pg'
import { to as copyTo } from 'pg-copy-streams'

import { begin, quoted, tablesIn } from './connection.ts'
import { compressed, writePrivateFile } from './disk.ts'
import { tablePart } from './layout.ts'
import { PREPARE, withSharedLock } from './locks.ts'
import type { Manifest } from './manifest.ts'
import { refuseUnfinishedRestore } from './unfinished.ts'

type Dump = Omit<Manifest, 'format' | 'site' | 'lost'> & { files: FileEntry[] }

/** Waits for any migration or restore, and then runs `work` on the site's tables before another begins. */
export function withSite<T>(
  holder: pg.Client,
  work: (tables: Awaited<ReturnType<typeof tablesIn>>) => Promise<T>,
): Promise<T> {
  return withSharedLock(holder, PREPARE, async () => {
    await refuseUnfinishedRestore(holder)
    const tables = await tablesIn(holder)
    if (!tables.some(({ name }) => name === 'payload_migrations'))
      throw new Error('The database holds no site. Check DATA_DIR and DATABASE_URL.')
    return work(tables)
  })
}

/** The tables' locks let every write through, and keep a migration out until the dump ends. */
const openSnapshot = (holder: pg.Client, client: pg.Client) =>
  withSite(holder, async (tables) => {
    await begin(client, 'isolation level repeatable read read only')
    await client.query(`lock table ${quoted(tables.map(({ name }) => name))} in access share mode`)
    return tables.filter(({ columns }) => columns.length > 0)
  })

/** Writes every table as of one moment, and gives the files that the site had at that moment. */
export async function dumpDatabase(
  holder: pg.Client,
  client: pg.Client,
  backup: string,
  signal: AbortSignal,
): Promise<Dump> {
  const all = async <Row extends object>(text: string) => (await client.query<Row>(text)).rows
  const found = await openSnapshot(holder, client)
  const takenAt = new Date().toISOString()
  const tables: Dump['tables'] = []
  const parts: Dump['parts'] = {}
  for (const { name, columns } of found) {
    const rows = client.query(copyTo(`copy ${quoted([name])} (${quoted(columns)}) to stdout`))
    const part = tablePart(name)
    parts[part] = await writePrivateFile(
      path.join(backup, part),
      addAbortSignal(signal, compressed(rows)),
    )
    tables.push({ name, columns, rows: rows.rowCount })
  }
  const applied = await all<{ name: string }>('select name from payload_migrations order by id')
  // Sequences know no snapshot. Read after it began, each is past every id in it.
  const sequences = await all<Dump['sequences'][number]>(
    `select sequencename as name, last_value::text as value from pg_sequences
     where schemaname = current_schema() and last_value is not null`,
  )
  const files = await all<FileEntry>(
    'select filename as name, filesize::float8 as size, checksum from files where filesize > 0 order by id',
  )
  await client.query('commit')
  return { takenAt, migrations: applied.map(({ name }) => name), tables, sequences, parts, files }
}

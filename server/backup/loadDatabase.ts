import path from 'node:path'
import { pipeline } from 'node:stream/promises'

import type pg from 'pg'
import { from as copyFrom } from 'pg-copy-streams'

import { begin, quoted, tablesIn } from './connection.ts'
import { readCompressed } from './disk.ts'
import { tablePart } from './layout.ts'
import { damaged, type Manifest } from './manifest.ts'

/**
 * Fills the tables that the backup's migrations have made. It gives the names of the backup's other
 * tables, which were made by hand or at run time.
 */
export async function loadDatabase(
  client: pg.Client,
  backup: string,
  manifest: Manifest,
  signal: AbortSignal,
): Promise<string[]> {
  const existing = (await tablesIn(client)).map(({ name }) => name)
  const tables = manifest.tables.filter(({ name }) => existing.includes(name))
  await begin(client)
  // Tables point at each other in circles, and only a superuser may turn the checks off.
  const { rows: keys } = await client.query<{ drop: string; add: string }>(`
    select format('alter table %s drop constraint %I', conrelid::regclass, conname) as drop,
      format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(c.oid)) as add
    from pg_constraint c join pg_namespace n on n.oid = connamespace
    where contype = 'f' and nspname = current_schema()`)
  for (const { drop } of keys) await client.query(drop)
  await client.query(`truncate ${quoted(tables.map(({ name }) => name))}`)

  for (const { name, columns, rows } of tables) {
    const table = client.query(copyFrom(`copy ${quoted([name])} (${quoted(columns)}) from stdin`))
    await pipeline(readCompressed(path.join(backup, tablePart(name))), table, { signal })
    if (table.rowCount !== rows)
      throw damaged(backup, `${name} has ${table.rowCount} rows, not ${rows}.`)
  }

  for (const { add } of keys) await client.query(add)
  for (const { name, value } of manifest.sequences)
    await client.query('select setval(to_regclass(quote_ident($1)), $2)', [name, value])
  await client.query(`analyze ${quoted(tables.map(({ name }) => name))}`)
  await client.query('commit')
  return manifest.tables.filter((table) => !tables.includes(table)).map(({ name }) => name)
}

/** Drops all that migrations make, except the tables in `keep`. */
export async function clearDatabase(client: pg.Client, keep: string[] = []): Promise<void> {
  const tables = (await tablesIn(client))
    .map(({ name }) => name)
    .filter((name) => !keep.includes(name))
  const types = await enumsIn(client)
  await begin(client)
  if (tables.length > 0) await client.query(`drop table ${quoted(tables)} cascade`)
  if (types.length > 0) await client.query(`drop type ${quoted(types)} cascade`)
  await client.query('commit')
}

export async function enumsIn(client: pg.Client): Promise<string[]> {
  const { rows } = await client.query<{ name: string }>(`
    select typname as name from pg_type t join pg_namespace n on n.oid = typnamespace
    where nspname = current_schema() and typtype = 'e'
      and not exists (select from pg_depend where classid = t.tableoid and objid = t.oid and deptype = 'e')`)
  return rows.map(({ name }) => name)
}

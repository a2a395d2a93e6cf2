import { getTableConfig } from '@payloadcms/db-postgres/drizzle/pg-core'
import type { Payload } from 'payload'

import type { SiteWarning } from '../core/siteWarning.ts'
import { adapterOf, query, sql } from './sql.ts'
import { tablesOf } from './tables.ts'

/** The roles as which Supabase, Neon and PostgREST serve tables to callers, and every role at once. */
const API_ROLES = ['anon', 'anonymous', 'authenticated', 'web_anon', 'public']

async function exposedTables(payload: Payload): Promise<SiteWarning[]> {
  const names = Object.values(tablesOf(payload)).map((table) => getTableConfig(table).name)
  const found = await query<{ role: string; schema: string }>(
    { payload },
    sql`with roles as materialized (
          select name from unnest(${sql.param(API_ROLES)}::text[]) name
          where name = 'public' or to_regrole(name) is not null)
        select distinct roles.name as role, quote_ident(nspname) as schema
        from roles, pg_class c join pg_namespace n on n.oid = relnamespace
        where nspname = coalesce(${adapterOf(payload).schemaName ?? null}, current_schema())
          and relkind = 'r' and not relrowsecurity
          and exists (select from unnest(${sql.param(names)}::text[]) own where starts_with(relname || '_', own || '_'))
          and has_schema_privilege(roles.name, n.oid, 'usage')
          and (has_any_column_privilege(roles.name, c.oid, 'select, insert, update')
            or has_table_privilege(roles.name, c.oid, 'delete'))
        order by 1`,
  )
  const schema = found[0]?.schema
  if (!schema) return []
  const roles = found.map(({ role }) => role).join(', ')
  const message =
    `These database roles can read or change Chancery's tables, past all its rules: ${roles}. ` +
    "A data API such as Supabase's lets callers act as them. Turn that API off, and run as the tables' owner: " +
    `revoke all on all tables in schema ${schema} from ${roles}; ` +
    `alter default privileges in schema ${schema} revoke all on tables from ${roles};`
  return [{ code: 'database.exposed', message }]
}

/** A direct connection turns it off for itself. */
async function jitLeftOn(payload: Payload): Promise<SiteWarning[]> {
  const found = await query<{ role: string }>(
    { payload },
    sql`select quote_ident(session_user) as role where pg_jit_available()`,
  )
  return found.map(({ role }) => ({
    code: 'database.jit',
    message:
      "Postgres compiles Chancery's queries (JIT), which makes them far slower, and through a pooler " +
      `Chancery cannot turn that off. Run this, and have the pooler reconnect: alter role ${role} set jit = off;`,
  }))
}

export async function databaseWarnings(payload: Payload): Promise<SiteWarning[]> {
  const checks = [exposedTables, jitLeftOn].map((check) =>
    check(payload).catch((err: unknown) => {
      payload.logger.warn({ err }, "The database's set-up could not be checked.")
      return []
    }),
  )
  return (await Promise.all(checks)).flat()
}

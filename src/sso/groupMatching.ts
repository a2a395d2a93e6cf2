// Which roles a person's groups stand for.
import type { OidcSettings } from '../core/oidcSettings.ts'
import type { Id } from '../core/types.ts'
import { isAnyOf, query, type Scope, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'

const MAX_REPORTED_GROUPS = 20
const MAX_REPORTED_LENGTH = 200

/** Undefined for a group that the mapping does not know. */
function roleNamesOf({ groupRoles }: OidcSettings, group: string): string[] | undefined {
  if (!groupRoles) return [group]
  if (Object.hasOwn(groupRoles, group)) return [groupRoles[group] ?? []].flat()
  // `"*": []` says that the other groups are meant to give nothing.
  return groupRoles['*']?.length === 0 ? [] : undefined
}

/** A group is unmatched if it is not mapped, or if a role that it stands for does not exist. */
export async function matchGroups(scope: Scope, oidc: OidcSettings, groups: string[]) {
  const names = groups.flatMap((group) => roleNamesOf(oidc, group) ?? [])
  const roles = await query<{ id: Id; name: string }>(
    scope,
    sql`select id, name from ${tablesOf(scope.payload).roles} where ${isAnyOf(sql`name`, names)}`,
  )
  const existing = new Set(roles.map(({ name }) => name))
  const unmatched = groups.filter(
    (group) => !roleNamesOf(oidc, group)?.every((name) => existing.has(name)),
  )
  return { roles: roles.map(({ id }) => id), unmatched }
}

/** As much as is stored or logged. The buffer replaces half a surrogate pair, which `jsonb` refuses. */
export const sampleOf = (groups: string[]): string[] =>
  groups
    .slice(0, MAX_REPORTED_GROUPS)
    .map((group) => Buffer.from(group.slice(0, MAX_REPORTED_LENGTH)).toString())

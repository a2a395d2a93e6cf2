import type { Payload } from 'payload'

import { displayName, isActiveMember, optionalText } from '../access/people.ts'
import type { OidcSettings } from '../core/oidcSettings.ts'
import { settingsOf } from '../core/settings.ts'
import type { SiteWarning } from '../core/siteWarning.ts'
import { query, type SQL, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { announcedIssuer } from './discovery.ts'
import { matchGroups, sampleOf } from './groupMatching.ts'
import { sharedIssuer } from './sharedIssuers.ts'
import { hasAllowList, NO_NEW_ACCOUNTS } from './signInRules.ts'

const MAX_GROUPS_CHECKED = 1000
const MAX_PEOPLE_NAMED = 10

const listed = (names: string[], total: number) =>
  names.join(', ') + (total > names.length ? ` and ${total - names.length} more` : '')

export function unmatchedGroupsWarning(groups: string[]): SiteWarning {
  const names = sampleOf(groups).map((group) => JSON.stringify(group))
  return {
    code: 'oidc.groups_unmatched',
    message:
      `These groups of the sign-in provider match no role: ${listed(names, groups.length)}. Make a role ` +
      'of exactly that name, or map the group to existing roles in OIDC_GROUP_ROLES (the option ' +
      'oidc.groupRoles). For example, {"/Lawyers":"Lawyers","*":[]} gives the role Lawyers to the ' +
      'group /Lawyers, and ignores all other groups.',
  }
}

export const withheldGroupsWarning = (people: string[], total: number): SiteWarning => ({
  code: 'oidc.groups_withheld',
  message:
    `The sign-in provider sent _claim_names in place of the groups of ${listed(people, total)}, so ` +
    'groups give them no roles. Entra does that above 200 groups (overage). Have it send only the ' +
    'groups that are assigned to the application, and let them sign in again.',
})

const membersIdentities = (payload: Payload): SQL => {
  const { identities, users } = tablesOf(payload)
  return sql`${identities} linked join ${users} u on u.id = linked.user_id and ${isActiveMember(payload)}`
}

/** They are matched anew, so a new role or mapping ends the warning before anyone signs in. */
async function unmatchedGroups(payload: Payload, oidc: OidcSettings): Promise<SiteWarning[]> {
  const seen = await query<{ name: string }>(
    { payload },
    sql`select unnest(linked.unmatched_groups) as name from ${membersIdentities(payload)}
        group by 1 order by count(*) desc, 1 limit ${MAX_GROUPS_CHECKED}`,
  )
  const names = seen.map(({ name }) => name)
  const { unmatched } = await matchGroups({ payload }, oidc, names)
  return unmatched.length > 0 ? [unmatchedGroupsWarning(unmatched)] : []
}

async function withheldGroups(payload: Payload): Promise<SiteWarning[]> {
  const people = await query<{ name: string; total: number }>(
    { payload },
    sql`select left(coalesce(${optionalText(payload, 'email')}, ${displayName(payload)}), 255) as name,
          (count(*) over ())::int as total
        from ${membersIdentities(payload)} where linked.are_groups_withheld
        order by 1 limit ${MAX_PEOPLE_NAMED}`,
  )
  const names = people.map(({ name }) => name)
  return people[0] ? [withheldGroupsWarning(names, people[0].total)] : []
}

export async function signInWarnings(payload: Payload): Promise<SiteWarning[]> {
  const { oidc } = settingsOf(payload)
  if (!oidc) return []
  const isClosed = sharedIssuer(oidc.issuer, announcedIssuer(oidc)) && !hasAllowList(oidc)
  const ofGroups = await Promise.all([
    withheldGroups(payload),
    unmatchedGroups(payload, oidc),
  ]).catch((err: unknown) => {
    payload.logger.error({ err }, 'The groups of recent sign-ins could not be checked.')
    return []
  })
  const ofAccounts = isClosed ? [{ code: 'oidc.no_new_accounts', message: NO_NEW_ACCOUNTS }] : []
  return [...ofAccounts, ...ofGroups.flat()]
}

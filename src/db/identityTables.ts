import { boolean, text, uniqueIndex } from '@payloadcms/db-postgres/drizzle/pg-core'

import type { TableKit } from './tableKit.ts'
import { OWN_TABLES } from './tables.ts'

// No collection has this table, so no route can read or write it.
export const identityTable = ({ table, idsOf }: TableKit) =>
  table(
    OWN_TABLES.identities,
    {
      issuer: text('issuer').notNull(),
      subject: text('subject').notNull(),
      user: idsOf('users').cascading('user_id').notNull(),
      // The ids of the roles that the person has only because their groups gave them.
      givenRoles: text('given_roles').array(),
      // For the system status, from the last sign-in: some of the groups that matched no role,
      // and whether the provider held the groups back.
      unmatchedGroups: text('unmatched_groups').array(),
      areGroupsWithheld: boolean('are_groups_withheld').notNull().default(false),
      // The account was made with an address that the provider has not verified.
      isUnverified: boolean('is_unverified').notNull().default(false),
    },
    (t) => [
      uniqueIndex('chancery_identities_subject_idx').on(t.issuer, t.subject),
      uniqueIndex('chancery_identities_user_idx').on(t.user, t.issuer),
    ],
  )

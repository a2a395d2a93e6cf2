import type { CollectionConfig, Field } from 'payload'

import {
  defaultUserRead,
  isNotSuspended,
  membershipAccess,
  narrowedUserAccess,
} from '../access/userAccess.ts'
import type { Settings } from '../core/settings.ts'
import { MEMBER_STATUSES } from '../core/vocabulary.ts'
import { lockBeforeUpdate } from '../hooks/checkWrites.ts'
import { forgetRemovedRoles } from '../hooks/givenRoles.ts'
import {
  prepareUser,
  prepareUserDeletion,
  recordUser,
  recordUserDeletion,
  refuseSelfPromotion,
} from '../hooks/membership.ts'
import { reportWrittenRows } from '../hooks/oneAtATime.ts'
import {
  refuseOwnPassword,
  refusePasswordSessionRefresh,
  refusePasswordSignIn,
  withholdResetMail,
} from '../hooks/providerRequired.ts'
import { checkOwnMembership, rememberOwnMembership } from '../hooks/selfElevation.ts'
import { refuseOnSessionOutage } from '../hooks/sessionOutages.ts'
import {
  recordPasswordReset,
  recordSignIn,
  refuseSuspended,
  refuseSuspendedRefresh,
  rememberSignInAttempt,
} from '../hooks/signIn.ts'
import { parseMembership, writeUsersOneAtATime } from '../hooks/userWrites.ts'
import { translatedLabel, withLabels } from './labels.ts'
import { labelledOptions } from './shared.ts'

// `maxDepth: 0`, or Payload would populate these for the signed-in user on every request.
const membershipField = ({ roles, departments }: Settings['slugs']): Field => ({
  name: 'chancery',
  type: 'group',
  access: membershipAccess,
  hooks: { beforeValidate: [refuseSelfPromotion] },
  fields: [
    { name: 'admin', type: 'checkbox', defaultValue: false, index: true },
    {
      name: 'status',
      type: 'select',
      options: labelledOptions('memberStatus', MEMBER_STATUSES),
      defaultValue: 'active',
    },
    { name: 'roles', type: 'relationship', relationTo: roles, hasMany: true, maxDepth: 0 },
    { name: 'department', type: 'relationship', relationTo: departments, maxDepth: 0 },
    {
      name: 'quota',
      type: 'number',
      min: 0,
      admin: { description: translatedLabel('fieldHint_quota') },
    },
  ],
})

/** The access keys that the host left to Payload's default. */
export const unsetUserAccess = (users: CollectionConfig) =>
  Object.entries(narrowedUserAccess).filter(
    ([key]) => !users.access?.[key as keyof typeof narrowedUserAccess],
  )

/** The host's users, with the membership group and its guards. */
export function withMembership(users: CollectionConfig, { slugs }: Settings): CollectionConfig {
  const { access = {}, hooks = {} } = users
  // Setting `admin` replaces Payload's own check that this is the panel's collection.
  const hostAdmits = access.admin ?? (({ req }) => req.payload.config.admin.user === users.slug)
  return {
    ...users,
    access: {
      ...access,
      read: access.read ?? defaultUserRead,
      ...Object.fromEntries(unsetUserAccess(users)),
      admin: async (args) => (await isNotSuspended(args)) && hostAdmits(args),
    },
    hooks: {
      ...hooks,
      beforeOperation: [
        ...(hooks.beforeOperation ?? []),
        rememberSignInAttempt,
        refuseSuspendedRefresh,
        refusePasswordSessionRefresh,
        refuseOwnPassword,
        withholdResetMail,
        parseMembership,
        lockBeforeUpdate,
        writeUsersOneAtATime,
      ],
      afterOperation: [reportWrittenRows, recordPasswordReset, ...(hooks.afterOperation ?? [])],
      beforeLogin: [refuseSuspended, refusePasswordSignIn, ...(hooks.beforeLogin ?? [])],
      afterLogin: [...(hooks.afterLogin ?? []), recordSignIn],
      afterMe: [refuseOnSessionOutage, ...(hooks.afterMe ?? [])],
      beforeChange: [...(hooks.beforeChange ?? []), prepareUser, rememberOwnMembership],
      afterChange: [
        checkOwnMembership,
        recordUser,
        forgetRemovedRoles,
        ...(hooks.afterChange ?? []),
      ],
      beforeDelete: [...(hooks.beforeDelete ?? []), prepareUserDeletion],
      afterDelete: [recordUserDeletion, ...(hooks.afterDelete ?? [])],
    },
    fields: [...users.fields, ...withLabels([membershipField(slugs)])],
  }
}

// What each collection lets Payload do. Every key is set, since an unset one admits any signed-in
// user. Writes that depend on their data are also put to the rules in this folder by hooks.
import {
  type Access,
  type AccessArgs,
  type AccessResult,
  type CollectionConfig,
  NotFound,
  type PayloadRequest,
} from 'payload'

import { toId } from '../core/ids.ts'
import { slugsOf } from '../core/settings.ts'
import type { Ability } from '../core/vocabulary.ts'
import { takeJudgedIds } from './abilities.ts'
import { whereAble } from './gate.ts'
import { hasCapability, type Member, memberOf } from './member.ts'
import { knowsOf, standingOn } from './standing.ts'

type AccessRules = Required<Omit<NonNullable<CollectionConfig['access']>, 'admin'>>

const nobody = () => false

const forMembers =
  (rule: (member: Member, args: AccessArgs) => AccessResult): Access =>
  async (args) => {
    const member = await memberOf(args.req)
    return member ? rule(member, args) : false
  }

const ableTo = (ability: Ability) =>
  forMembers((member, { req }) => member.isAdmin || whereAble(req.payload, member, ability))

/** An access function that admits active members. */
export const isMember = async ({ req }: { req: PayloadRequest }): Promise<boolean> =>
  (await memberOf(req)) !== undefined

/** An access function that admits active system admins. */
export const isSystemAdmin = async ({ req }: { req: PayloadRequest }): Promise<boolean> =>
  (await memberOf(req))?.isAdmin === true

const denyUnless = (rules: Partial<AccessRules>): AccessRules => ({
  create: nobody,
  read: nobody,
  readVersions: nobody,
  update: nobody,
  delete: nobody,
  unlock: nobody,
  ...rules,
})

/** Payload's `/access/:id` answers 404 only for a missing node, which would reveal hidden ones. */
async function hideFromAccessReport({ req, id, data }: AccessArgs): Promise<void> {
  const isReport = id !== undefined && data !== undefined
  if (!isReport) return
  const member = await memberOf(req)
  const nodeId = toId(req.payload, slugsOf(req.payload).nodes, id)
  const node = member && nodeId !== undefined && (await standingOn(req, member, nodeId))
  if (!node || !(await knowsOf(req, member, node, { inTrash: true }))) throw new NotFound(req.t)
}

export const nodeAccess = denyUnless({
  create: isMember,
  read: async (args) => {
    const judgedIds = takeJudgedIds(args.req)
    if (judgedIds) return { id: { in: judgedIds } }
    await hideFromAccessReport(args)
    return ableTo('view')(args)
  },
  // Those who manage retention set holds on what they can only view.
  update: forMembers(
    (member, { req }) =>
      member.isAdmin ||
      whereAble(req.payload, member, hasCapability(member, 'manageRetention') ? 'view' : 'edit'),
  ),
  delete: ableTo('manage'),
})

export const fileAccess = denyUnless({
  // Payload's file route checks only `read` and records nothing, so it serves nobody.
  read: (args) => (args.isReadingStaticFile ? false : ableTo('view')(args)),
})

export const grantAccess = denyUnless({
  create: isMember,
  read: ableTo('share'),
  update: ableTo('share'),
  delete: ableTo('share'),
})

const ownOrDecidable = forMembers(
  (member, { req }) =>
    member.isAdmin || {
      or: [{ user: { equals: member.id } }, whereAble(req.payload, member, 'share')],
    },
)

export const requestAccess = denyUnless({
  create: isMember,
  read: ownOrDecidable,
  update: ownOrDecidable,
})

export const auditAccess = denyUnless({
  read: forMembers(
    (member, { req }) =>
      hasCapability(member, 'readAudit') || whereAble(req.payload, member, 'share'),
  ),
})

export const deliveryAccess = denyUnless({ read: isSystemAdmin })

/** For roles and departments. */
export const directoryAccess = denyUnless({
  create: isSystemAdmin,
  read: isMember,
  update: isSystemAdmin,
  delete: isSystemAdmin,
})

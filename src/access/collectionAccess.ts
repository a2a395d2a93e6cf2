// What each collection lets Payload do. Every key is set, since an unset one lets in any signed-in
// user. Writes that depend on their data are also put to the rules in this folder by hooks.
import {
  type Access,
  type AccessArgs,
  type AccessResult,
  type CollectionConfig,
  type FieldAccess,
  NotFound,
  type PayloadRequest,
  type Where,
} from 'payload'

import { toId } from '../core/ids.ts'
import type { Id } from '../core/types.ts'
import type { Ability } from '../core/vocabulary.ts'
import { abilitiesOn, takeKnownViewableIds } from './abilities.ts'
import { whereAble } from './gate.ts'
import { hasCapability, type Member, memberOf } from './member.ts'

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

/** An access function that allows active members. */
export const isMember = async ({ req }: { req: PayloadRequest }): Promise<boolean> =>
  (await memberOf(req)) !== undefined

/** An access function that allows active system admins. */
export const isSystemAdmin = async ({ req }: { req: PayloadRequest }): Promise<boolean> =>
  (await memberOf(req))?.isAdmin === true

/** Payload's `/access/:id` answers 404 only for a missing record, which would reveal hidden ones. */
const hidingFromReport =
  (read: Access): Access =>
  async (args) => {
    const { collectionConfig, id, req } = args
    const rule = await read(args)
    // Only that report passes both.
    if (id === undefined || args.data === undefined || !collectionConfig || rule === true)
      return rule
    const { slug: collection } = collectionConfig
    const where = {
      and: [{ id: { equals: toId(req.payload, collection, id) ?? null } }, rule || {}],
    }
    if (rule && (await req.payload.db.count({ collection, where, req })).totalDocs > 0) return rule
    throw new NotFound(req.t)
  }

const denyUnless = ({ read = nobody, ...rules }: Partial<AccessRules>): AccessRules => ({
  create: nobody,
  read: hidingFromReport(read),
  readVersions: nobody,
  update: nobody,
  delete: nobody,
  unlock: nobody,
  ...rules,
})

/** For a part that is turned off. It never allows what `own` would refuse. */
export const closedAccess = ({ read = nobody }: CollectionConfig['access'] = {}): AccessRules => ({
  ...denyUnless({}),
  read: async (args) => (await isSystemAdmin(args)) && read(args),
})

export const nodeAccess = denyUnless({
  create: isMember,
  read: async (args) => {
    const viewableIds = takeKnownViewableIds(args.req)
    if (viewableIds) return { id: { in: viewableIds } }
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

/** Asked about no node, as for a `where`, it says no: a filter would show readers a draft. */
export const draftAccess: FieldAccess<{ id: Id; draftContent?: string | null }> = async ({
  doc,
  req,
}) => doc !== undefined && (doc.draftContent == null || (await abilitiesOn(req, doc.id)).edit)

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

export const linkAccess = denyUnless({ read: ableTo('share'), delete: ableTo('share') })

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

const canCompose = forMembers((member) => hasCapability(member, 'sendCampaigns'))

/** What is sent to a node's readers shows who they are, so it also needs `share` on that node. */
const forComposers = (more: Where[] = []) =>
  forMembers((member, { req }) => {
    if (member.isAdmin || !hasCapability(member, 'sendCampaigns')) return member.isAdmin
    return {
      and: [
        ...more,
        { or: [{ node: { exists: false } }, whereAble(req.payload, member, 'share')] },
      ],
    }
  })

export const campaignAccess = denyUnless({
  create: canCompose,
  read: forComposers(),
  update: forComposers(),
  delete: forComposers(),
})

export const deliveryAccess = denyUnless({ read: forComposers([{ campaign: { exists: true } }]) })

/** For templates and segments. */
export const composerAccess = denyUnless({
  create: canCompose,
  read: canCompose,
  update: canCompose,
  delete: canCompose,
})

const own = forMembers((member) => ({ user: { equals: member.id } }))

export const preferenceAccess = denyUnless({
  create: isMember,
  read: async (args) => (await isSystemAdmin(args)) || own(args),
  update: own,
  delete: own,
})

export const suppressionAccess = denyUnless({ read: isSystemAdmin, delete: isSystemAdmin })

/** For roles, departments and notification categories. */
export const directoryAccess = denyUnless({
  create: isSystemAdmin,
  read: isMember,
  update: isSystemAdmin,
  delete: isSystemAdmin,
})

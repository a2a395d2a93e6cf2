// The node that stands for the drive itself, and the member in whose name everything is added.
import fs from 'node:fs/promises'

import { createLocalReq, type Payload, type PayloadRequest } from 'payload'

import { canOnlyBeId } from '../../access/accountNames.ts'
import { requireAbility } from '../../access/nodeAccess.ts'
import { isActiveMember, isSystemAdmin, optionalText } from '../../access/people.ts'
import { recordChange } from '../../audit/record.ts'
import { invalid } from '../../core/errors.ts'
import { toId } from '../../core/ids.ts'
import { slugsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import { queryOne, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { inTransaction } from '../../db/transactions.ts'
import { locate, type Location } from '../tree/locate.ts'
import type { Entry } from './drive.ts'
import {
  backdate,
  countOrigins,
  findOrigin,
  lockOrigin,
  type Place,
  saveOrigin,
} from './origins.ts'

export type Owner = { id: Id; email: string | undefined }

type Drive = Location & {
  folder: string
  name: string
  entries: Entry[]
  owner?: Id
  inherit?: boolean
  moved?: boolean
}

export const requestAs = (payload: Payload, owner: Owner) =>
  createLocalReq({ user: { ...owner, collection: slugsOf(payload).users } }, payload)

/** Without `who`, the first system admin. */
async function findOwner(payload: Payload, who: Id | undefined): Promise<Owner> {
  const { users } = tablesOf(payload)
  const email = optionalText(payload, 'email')
  const id = toId(payload, slugsOf(payload).users, who) ?? null
  const name = who === undefined || canOnlyBeId(payload, who) ? null : who
  const isNamed = sql`u.id = ${id} or (not exists (select from ${users} where id = ${id})
    and lower(${name}) in (lower(${email}), lower(${optionalText(payload, 'username')})))`
  const owner = await queryOne<Owner>(
    { payload },
    sql`select u.id, ${email} as email from ${users} u
        where ${isActiveMember(payload)} and (${who === undefined ? isSystemAdmin(payload) : isNamed})
        order by u.id limit 1`,
  )
  if (owner) return owner
  throw invalid(
    who === undefined
      ? 'owner: is required, since there is no system admin.'
      : `owner: "${who}" is not an active member.`,
  )
}

async function createRoot(
  req: PayloadRequest,
  parent: Id | null,
  { folder, name, inherit }: Drive,
) {
  // The cut, and not `private`, which below a personal cabinet would show its name to everyone.
  const data = parent
    ? { name, kind: 'folder', parent, inheritPermissions: inherit === true }
    : { name, kind: 'cabinet', visibility: 'private' }
  const { id } = await req.payload.create({
    collection: slugsOf(req.payload).nodes,
    data,
    depth: 0,
    // A cabinet is the operator's to give. In someone's folder, the owner's rights count.
    overrideAccess: !parent,
    req,
  })
  await backdate(req, id, await fs.stat(folder))
  return id
}

/** One path can lead to different drives, as a mount point does. */
async function looksLikeAnother(req: PayloadRequest, root: Id, { entries }: Drive) {
  const places = entries
    .filter(({ omission }) => !omission)
    .map(({ rawName, children }): Place => ({
      parent: root,
      kind: children ? 'folder' : 'file',
      rawName,
    }))
  const { earlier, matching } = await countOrigins(req, root, places)
  const comparable = Math.min(earlier, places.length)
  return comparable > 0 && matching * 2 <= comparable
}

export async function importRoot(payload: Payload, drive: Drive) {
  const { folder, name } = drive
  const named = await findOwner(payload, drive.owner)
  const parent = await locate(await requestAs(payload, named), drive)
  const place: Place = { parent, kind: 'drive', rawName: Buffer.from(name) }
  const earlierOwner = drive.owner === undefined && (await findOrigin({ payload }, place))?.owner
  const owner = earlierOwner ? await findOwner(payload, earlierOwner) : named

  const req = await requestAs(payload, owner)
  return inTransaction(req, async () => {
    const found = await lockOrigin(req, place)
    const origin = found?.state === 'purged' ? undefined : found
    if (origin?.state === 'trashed')
      throw invalid(
        `The earlier import "${name}" is in the trash. Restore it, purge it, or give another name.`,
      )
    // Two drives of one name must not run together, or the readers of one would get the other.
    if (origin && origin.stamp !== folder && !drive.moved)
      throw invalid(
        `"${name}" was imported from ${origin.stamp}. Give this drive another name, or say with the option "moved" that it is the same one.`,
      )
    if (origin && !drive.moved && (await looksLikeAnother(req, origin.node, drive)))
      throw invalid(
        `${folder} has few top-level names in common with the earlier import "${name}". Give this drive another name, or say with the option "moved" that it is the same one.`,
      )
    const id = origin?.node ?? (await createRoot(req, parent, drive))
    const root = { id, name: (await requireAbility(req, id, 'edit', 'import into it')).name }
    await saveOrigin(req, place, { node: id, stamp: folder })
    await recordChange(req, {
      action: 'node.import',
      node: root,
      changes: { folder, owner: owner.id },
      actor: null,
    })
    return { root, owner, isNew: !origin }
  })
}

import type { PayloadRequest } from 'payload'

import { explainAccess } from '../../access/explain.ts'
import { loadMember, userIdOf } from '../../access/member.ts'
import { accessToNode, requireAbility } from '../../access/nodeAccess.ts'
import { isActiveMember, isSystemAdmin } from '../../access/people.ts'
import { hasAbility } from '../../access/predicate.ts'
import { requireMember, requireSystemAdmin } from '../../access/refusals.ts'
import { nodeRow } from '../../access/sources.ts'
import { recordForEachNode } from '../../audit/record.ts'
import { invalid } from '../../core/errors.ts'
import { slugsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import { allowLongStatements } from '../../core/waitLimits.ts'
import { checkExists } from '../../db/records.ts'
import {
  isAnyOf,
  NOW,
  query,
  queryBoolean,
  queryOne,
  sessionOf,
  type SQL,
  sql,
} from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { inTransaction } from '../../db/transactions.ts'
import { isBelow } from '../tree/ancestry.ts'
import { pausePurges } from '../tree/purge.ts'
import { lockCabinetsWhere, lockTree } from '../tree/treeLock.ts'

/** `which` is a condition on the node that the query calls `n`. */
async function transfer(
  req: PayloadRequest,
  { from, to, which }: { from: Id; to: Id | null; which: SQL },
): Promise<number> {
  const moved = await query<{ id: Id; name: string }>(
    req,
    sql`update ${tablesOf(req.payload).nodes} n
        set owner_id = ${to}, personal_for_id = null, revision = revision + 1, updated_at = ${NOW}
        where n.owner_id = ${from} and ${which} returning id, name`,
  )
  const changes = { owner: { from, to } }
  await recordForEachNode(
    req,
    moved.map((node) => ({ action: 'node.update', node, changes })),
  )
  return moved.length
}

async function checkNewOwner(
  req: PayloadRequest,
  field: string,
  { from, to }: { from: Id; to: Id },
): Promise<void> {
  if (from === to || !(await loadMember(req, to)))
    throw invalid(`${field}: must be another active member.`)
}

/** Is the node that the query calls `n` this member's personal cabinet, or in it? */
function isPersonalTo({ payload }: PayloadRequest, member: Id): SQL {
  const { nodes, ancestry } = tablesOf(payload)
  const places = sql`(select up.node_id from ${ancestry} up join ${nodes} cabinet on cabinet.id = up.ancestor_id where cabinet.personal_for_id = ${member})`
  return sql`(coalesce(n.parent_id, n.id) in ${places})`
}

/** Everything that one member owns goes to another, but for their personal cabinet and what is in it. */
export async function transferOwnership(req: PayloadRequest, { from, to }: { from: Id; to: Id }) {
  await requireSystemAdmin(req, 'transfer all that someone owns')
  await checkExists(req, { field: 'from', slug: slugsOf(req.payload).users, id: from })
  await checkNewOwner(req, 'to', { from, to })
  return inTransaction(req, async () => {
    const which = sql`not ${isPersonalTo(req, from)}`
    await lockCabinetsWhere(req, 'exclusive', sql`n.owner_id = ${from} and ${which}`)
    return { transferred: await transfer(req, { from, to, which }) }
  })
}

/**
 * A deleted user's documents go to a system admin: the deleter, if they are one. The personal ones go
 * to nobody, since an owner would keep them after stepping down, or hand them on with all they own.
 */
export async function reassignOwnership(req: PayloadRequest, from: Id): Promise<void> {
  const { payload } = req
  allowLongStatements()
  const newOwner = await queryOne<{ id: Id }>(
    req,
    sql`select u.id from ${tablesOf(payload).users} u
        where u.id <> ${from} and ${isSystemAdmin(payload)} and ${isActiveMember(payload)}
        order by u.id = ${userIdOf(req) ?? null} desc, u.created_at limit 1`,
  )
  // Both change many of the same rows, in no fixed order. A host may delete without a transaction.
  if (await sessionOf(req)) await pausePurges(req)
  await transfer(req, { from, to: null, which: isPersonalTo(req, from) })
  await transfer(req, { from, to: newOwner?.id ?? null, which: sql`true` })
}

/** Revokes a person's own grants in a subtree and transfers what they own, wherever the caller has `share`. */
export function removePerson(
  req: PayloadRequest,
  { id, user, newOwner }: { id: Id; user: Id; newOwner?: Id | null | undefined },
) {
  const { payload } = req
  const { nodes, grants } = tablesOf(payload)
  return inTransaction(req, async () => {
    const subject = await requireMember(req)
    await requireAbility(req, id, 'share', 'remove someone from it')
    await lockTree(req, 'exclusive', [id])
    const root = await requireAbility(req, id, 'share', 'remove someone from it')
    await checkExists(req, { field: 'user', slug: slugsOf(payload).users, id: user })
    const rootOwner =
      root.owner !== null && root.owner !== user ? await loadMember(req, root.owner) : undefined
    const to = newOwner ?? rootOwner?.id ?? subject.id
    await checkNewOwner(req, 'newOwner', { from: user, to })

    const touched = await query<{ node: Id; grants: Id[] }>(
      req,
      sql`select n.id as node, array(select g.id from ${grants} g where g.node_id = n.id and g.user_id = ${user}) as grants
          from ${nodes} n
          where (n.id = ${id} or ${isBelow(req, id)})
            and (n.owner_id = ${user} or n.id in (select node_id from ${grants} where user_id = ${user}))
            and ${hasAbility(payload, { subject, ability: 'share', node: nodeRow('n') })}`,
    )
    const revoked = touched.flatMap((each) => each.grants)
    for (const grant of revoked)
      await payload.delete({ collection: slugsOf(payload).grants, id: grant, depth: 0, req })
    const which = sql`n.personal_for_id is null and ${isAnyOf(
      sql`n.id`,
      touched.map(({ node }) => node),
    )}`
    // A new owner whom nobody named gets nothing from behind a cut. That goes to the caller, who has it already.
    const isOpenToHeir =
      !newOwner && rootOwner
        ? hasAbility(payload, { subject: rootOwner, ability: 'share', node: nodeRow('n') })
        : sql`true`
    const toHeir = await transfer(req, { from: user, to, which: sql`${which} and ${isOpenToHeir}` })
    const ownsMore = sql`exists (select from ${nodes} n where n.owner_id = ${user} and ${which})`
    if (subject.id === user && (await queryBoolean(req, ownsMore)))
      throw invalid('newOwner: is required, since you own items here that the owner cannot open.')
    const transferred = toHeir + (await transfer(req, { from: user, to: subject.id, which }))

    // What still lets them in, such as a role or a grant further up. The caller may have removed themselves.
    const canAsk = (await accessToNode(req, subject, id))?.abilities.share
    const remaining = canAsk ? (await explainAccess(req, { id, user })).reasons : []
    return { revoked: revoked.length, transferred, remaining }
  })
}

import type { PayloadRequest } from 'payload'

import type { Id } from '../core/types.ts'
import { queryBoolean, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { entitlementsOf } from './holders.ts'
import {
  assertAbility,
  hasPermanentAbility,
  type NodeAccess,
  requireAbility,
} from './nodeAccess.ts'
import { hasAbility } from './predicate.ts'
import { denial, requireMember, requireSystemAdmin } from './refusals.ts'
import { cutsInheritanceSql, GRANT_HAS_NOT_ENDED, type NodeRow, nodeRow } from './sources.ts'

/** Would the node inherit a grant, owner, department or `public` that it does not have now? */
function wouldWidenAccess(
  req: PayloadRequest,
  node: NodeAccess,
  target: NodeAccess,
): Promise<boolean> {
  const row = nodeRow('n')
  // Grants that have yet to start, or that wait on a condition, count as well.
  const entitlements = (placed: NodeRow) =>
    sql`select kind, user_id, department_id, grant_id
        from ${entitlementsOf(req.payload, placed, GRANT_HAS_NOT_ENDED)} e`
  const gains = sql`exists (${entitlements(nodeRow('n', target.id))} except ${entitlements(row)})`
  const joinsPublic =
    target.effectiveVisibility === 'public' && node.effectiveVisibility !== 'public'
  const turnsPublic = sql`${joinsPublic} and n.visibility = 'inherit' and not ${cutsInheritanceSql(row)}`
  return queryBoolean(
    req,
    sql`select ${gains} or (${turnsPublic}) from ${tablesOf(req.payload).nodes} n where n.id = ${node.id}`,
  )
}

export async function authorizeMove(req: PayloadRequest, node: NodeAccess, targetId: Id | null) {
  await assertAbility(req, node, 'manage', 'move it')
  if (targetId === null) return
  const target = await requireAbility(req, targetId, 'edit', 'move things into it')
  if (node.abilities.share) return
  if (await wouldWidenAccess(req, node, target)) {
    await assertAbility(req, node, 'share', 'move it to where others would gain access')
  }
  // A cut inherits nothing. But under a parent that they control, a guest could still put it under
  // retention, and would have all of it if the cut were ever lifted.
  if (
    target.abilities.share &&
    !(await hasPermanentAbility(req, await requireMember(req), 'manage', node.id))
  ) {
    await assertAbility(req, node, 'share', 'move it into a place that you control')
  }
}

export async function authorizeTrash(req: PayloadRequest, node: NodeAccess): Promise<void> {
  await assertAbility(req, node, 'manage', 'trash it')
  const { payload } = req
  const { nodes, ancestry } = tablesOf(payload)
  const subject = await requireMember(req)
  const row = nodeRow('n')
  // Below a node, `manage` can only be lost at a cut.
  const holdsOthers = sql`exists (
    select from ${ancestry} below join ${nodes} n on n.parent_id = below.node_id
    where below.ancestor_id = ${node.id} and n.deleted_at is null and ${cutsInheritanceSql(row)}
      and not ${hasAbility(payload, { subject, ability: 'manage', node: row })})`
  if (await queryBoolean(req, holdsOthers)) {
    const message = `"${node.name}" holds items that you may not manage. Ask a system admin to trash it.`
    throw await denial(req, { node, needs: 'manage' }, message)
  }
}

/** Deleting trashes a live node, and destroys one that is in the trash already. */
export const authorizeDelete = (req: PayloadRequest, node: NodeAccess): Promise<void> =>
  node.isTrashed
    ? requireSystemAdmin(req, 'purge an item before its 30 days are over', node)
    : authorizeTrash(req, node)

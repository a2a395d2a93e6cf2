import type { PayloadRequest } from 'payload'

import type { Id } from '../core/types.ts'
import { hasCapability } from './member.ts'
import { accessToNodes, requireAbility } from './nodeAccess.ts'
import { requireCapability, requireMember } from './refusals.ts'

export const readsWholeAudit = async (req: PayloadRequest): Promise<boolean> =>
  hasCapability(await requireMember(req), 'readAudit')

/** `readAudit` reads the whole log, and `share` reads one node's entries. */
export async function authorizeAuditRead(req: PayloadRequest, node?: Id): Promise<void> {
  if (node === undefined) await requireCapability(req, 'readAudit')
  else if (!(await readsWholeAudit(req))) {
    await requireAbility(req, node, 'share', 'read its audit log')
  }
}

/** Those of the nodes whose entries the caller may read. */
export async function auditableAmong(req: PayloadRequest, nodes: Id[]): Promise<Id[]> {
  if (await readsWholeAudit(req)) return nodes
  const accessList = await accessToNodes(req, await requireMember(req), nodes)
  return accessList.flatMap(({ id, abilities }) => (abilities.share ? [id] : []))
}

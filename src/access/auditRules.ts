import type { PayloadRequest } from 'payload'

import type { Id } from '../core/types.ts'
import { hasCapability } from './member.ts'
import { requireCapability, requireMember } from './refusals.ts'
import { requireAbility } from './standing.ts'

/** `readAudit` reads the whole log, and `share` reads one node's entries. */
export async function authorizeAuditRead(req: PayloadRequest, node?: Id): Promise<void> {
  if (node === undefined) await requireCapability(req, 'readAudit')
  else if (!hasCapability(await requireMember(req), 'readAudit')) {
    await requireAbility(req, node, 'share', 'read its audit log')
  }
}

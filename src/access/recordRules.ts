// Who may write grants and access requests.
import type { PayloadRequest } from 'payload'

import { ChanceryError } from '../core/errors.ts'
import type { Id } from '../core/types.ts'
import {
  accessToNode,
  assertAbility,
  mayKnowOf,
  type NodeAccess,
  requireKnown,
} from './nodeAccess.ts'
import { denial, requireMember } from './refusals.ts'

export const recordNotFound = (what: string) =>
  new ChanceryError('record.not_found', `There is no such ${what}. Check the id.`)

/** A record about a hidden node gets the same answer as a missing record. */
async function requireShareOnNodeOf(
  req: PayloadRequest,
  nodeId: Id,
  what: string,
  purpose: string,
) {
  const member = await requireMember(req)
  const node = await accessToNode(req, member, nodeId)
  if (!node || !(await mayKnowOf(req, member, node, { inTrash: true }))) {
    throw await denial(req, { node, needs: 'share' }, recordNotFound(what))
  }
  await assertAbility(req, node, 'share', purpose)
}

export const authorizeGrantChange = (req: PayloadRequest, grant: { node: Id }) =>
  requireShareOnNodeOf(req, grant.node, 'grant', 'change who has access')

export const authorizeLinkChange = (req: PayloadRequest, link: { node: Id }) =>
  requireShareOnNodeOf(req, link.node, 'link', 'revoke its links')

type NewRequest = { node: Id; user?: Id | null | undefined; key?: string | undefined }

export async function authorizeAccessRequest(
  req: PayloadRequest,
  request: NewRequest,
): Promise<NodeAccess> {
  const member = await requireMember(req)
  const node = await requireKnown(req, request.node, { key: request.key })
  if (!request.user || request.user === member.id) return node
  throw await denial(req, { node, needs: 'requester' }, 'You can request access only for yourself.')
}

type Request = { node: Id; nodeName: string; user: Id }

export async function authorizeRequestAnswer(
  req: PayloadRequest,
  request: Request,
  isCancelling: boolean,
) {
  const isOwn = (await requireMember(req)).id === request.user
  const node = { id: request.node, name: request.nodeName }
  if (isOwn && !isCancelling) {
    const message = 'Nobody decides their own request. Wait for someone else, or cancel it.'
    throw await denial(req, { node, needs: 'another decider' }, message)
  }
  if (isOwn) return
  await requireShareOnNodeOf(req, request.node, 'request', 'decide requests for it')
  if (isCancelling) {
    const message = 'Only the requester can cancel a request. Reject it instead.'
    throw await denial(req, { node, needs: 'requester' }, message)
  }
}

// Who may write grants and access requests.
import type { PayloadRequest } from 'payload'

import { ChanceryError } from '../core/errors.ts'
import type { Id } from '../core/types.ts'
import { denial, requireMember } from './refusals.ts'
import { demand, knowsOf, requireKnown, type Standing, standingOn } from './standing.ts'

export const recordNotFound = (what: string) =>
  new ChanceryError('record.not_found', `There is no such ${what}. Check the id.`)

/** A record about a hidden node gets the same answer as a missing record. */
async function requireShareBehind(req: PayloadRequest, nodeId: Id, what: string, purpose: string) {
  const member = await requireMember(req)
  const node = await standingOn(req, member, nodeId)
  if (!node || !(await knowsOf(req, member, node, { inTrash: true }))) {
    throw await denial(req, { node, needs: 'share' }, recordNotFound(what))
  }
  await demand(req, node, 'share', purpose)
}

export const authorizeGrantChange = (req: PayloadRequest, grant: { node: Id }) =>
  requireShareBehind(req, grant.node, 'grant', 'change who has access')

export const authorizeLinkChange = (req: PayloadRequest, link: { node: Id }) =>
  requireShareBehind(req, link.node, 'link', 'revoke its links')

type Asking = { node: Id; user?: Id | null | undefined; key?: string | undefined }

export async function authorizeAsking(req: PayloadRequest, asking: Asking): Promise<Standing> {
  const member = await requireMember(req)
  const node = await requireKnown(req, asking.node, { key: asking.key })
  if (!asking.user || asking.user === member.id) return node
  throw await denial(req, { node, needs: 'requester' }, 'You can request access only for yourself.')
}

type Request = { node: Id; nodeName: string; user: Id }

export async function authorizeAnswer(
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
  await requireShareBehind(req, request.node, 'request', 'decide requests for it')
  if (isCancelling) {
    const message = 'Only the requester can cancel a request. Reject it instead.'
    throw await denial(req, { node, needs: 'requester' }, message)
  }
}

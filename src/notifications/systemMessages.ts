// Who is told what when something happens to a document.
import type { PayloadRequest } from 'payload'

import { approversFor, isSubjectOf } from '../access/holders.ts'
import { linkTo } from '../access/linkKeys.ts'
import { loadMember } from '../access/member.ts'
import { isSystemAdmin } from '../access/people.ts'
import type { DocumentEvent, EndedRetention, GrantSummary } from '../core/events.ts'
import { idOf } from '../core/ids.ts'
import { VIEW_PATHS } from '../core/panel.ts'
import type { AccessRequestDoc, Ref } from '../core/types.ts'
import { adminUrl } from '../core/urls.ts'
import { isAnyOf, sql } from '../db/sql.ts'
import { DOCUMENTS_CATEGORY, ESSENTIAL_CATEGORY } from './catalogue/shipped.ts'
import { queueFollowerUpdates } from './following/queueFollowerUpdates.ts'
import { formatTime, nameOf, type Notice, queueNotice } from './notices.ts'

const nodeUrl = (req: PayloadRequest, node: Ref) => linkTo(req.payload, idOf(node))

async function requestMade(req: PayloadRequest, request: AccessRequestDoc): Promise<Notice> {
  const { duration } = request
  const node = idOf(request.node)
  return {
    key: `request.made:${request.id}`,
    template: 'request_made',
    category: ESSENTIAL_CATEGORY,
    to: isAnyOf(sql`u.id`, await approversFor(req, node, idOf(request.user))),
    requires: { ability: 'share', node },
    variables: {
      requester: await nameOf(req, request.user),
      item: request.nodeName,
      level: request.requestedLevel,
      duration: duration === 'permanent' ? 'with no end' : `for ${Number.parseInt(duration)} days`,
      justification: request.justification,
      url: adminUrl(req.payload, VIEW_PATHS.requests),
    },
  }
}

/** Requires nothing: it names the node only as the requester knew it when they asked. */
async function requestDecided(req: PayloadRequest, request: AccessRequestDoc): Promise<Notice> {
  return {
    key: `request.decided:${request.id}`,
    template: request.status === 'approved' ? 'request_approved' : 'request_rejected',
    category: ESSENTIAL_CATEGORY,
    to: sql`u.id = ${idOf(request.user)}`,
    variables: {
      decider: await nameOf(req, request.respondedBy),
      item: request.nodeName,
      level: request.grantedLevel,
      ends: formatTime(request.expiresAt),
      note: request.responseNote ?? null,
      url: nodeUrl(req, request.node),
    },
  }
}

const aboutGrant = (req: PayloadRequest, grant: GrantSummary) =>
  ({
    category: DOCUMENTS_CATEGORY,
    to: isSubjectOf(req.payload, grant),
    isBulk: !grant.user,
    requires: { ability: 'view', node: grant.node },
    expiresAt: grant.expiresAt,
    variables: {
      item: grant.nodeName,
      level: grant.level,
      ends: formatTime(grant.expiresAt),
      url: nodeUrl(req, grant.node),
    },
  }) as const

async function grantMade(req: PayloadRequest, grant: GrantSummary): Promise<Notice> {
  const { to, variables, ...notice } = aboutGrant(req, grant)
  return {
    ...notice,
    key: `grant.made:${grant.id}:${grant.startsAt ?? ''}`,
    template: 'shared_with_you',
    to: sql`${to} and u.id is distinct from ${grant.grantedBy ?? null}`,
    variables: { ...variables, sharer: await nameOf(req, grant.grantedBy) },
  }
}

async function retentionEnded(
  req: PayloadRequest,
  { id, name, owner, retainUntil }: EndedRetention,
): Promise<Notice> {
  const hasActiveOwner = owner && (await loadMember(req, owner))
  return {
    key: `retention.ended:${id}:${retainUntil}`,
    template: 'retention_ended',
    category: ESSENTIAL_CATEGORY,
    to: hasActiveOwner ? sql`u.id = ${owner}` : isSystemAdmin(req.payload),
    requires: { ability: 'view', node: id },
    variables: { item: name, ended: formatTime(retainUntil), url: nodeUrl(req, id) },
  }
}

function noticeOf(
  req: PayloadRequest,
  event: Exclude<DocumentEvent, { type: 'node.arrived' }>,
): Notice | Promise<Notice> {
  switch (event.type) {
    case 'request.made':
      return requestMade(req, event.request)
    case 'request.decided':
      return requestDecided(req, event.request)
    case 'retention.ended':
      return retentionEnded(req, event.node)
    case 'grant.made':
      return grantMade(req, event.grant)
    case 'grant.ending': {
      const { grant } = event
      return {
        ...aboutGrant(req, grant),
        key: `grant.ending:${grant.id}:${grant.expiresAt}`,
        template: 'access_ending',
      }
    }
  }
}

export async function queueSystemMessage(req: PayloadRequest, event: DocumentEvent): Promise<void> {
  if (event.type === 'node.arrived') await queueFollowerUpdates(req, event.node)
  else await queueNotice(req, await noticeOf(req, event))
}

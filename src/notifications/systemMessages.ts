// Who is told what when something happens to a document.
import type { PayloadRequest } from 'payload'

import { decidersFor, isSubjectOf } from '../access/holders.ts'
import { linkTo } from '../access/linkKeys.ts'
import { displayName, isActiveMember, isSystemAdmin } from '../access/people.ts'
import type { DocumentEvent, EndedPeriod, GrantSummary } from '../core/events.ts'
import { idOf } from '../core/ids.ts'
import { adminUrl } from '../core/links.ts'
import { slugsOf } from '../core/settings.ts'
import type { AccessRequestDoc, Ref } from '../core/types.ts'
import { allHold, isAnyOf, queryOne, type SQL, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { findActiveTemplate, findCategory, sourceOfTemplate } from './catalogue/lookUp.ts'
import {
  DOCUMENTS_CATEGORY,
  ESSENTIAL_CATEGORY,
  SYSTEM_TEMPLATES,
  type SystemTemplate,
} from './catalogue/shipped.ts'
import { configuredChannel } from './channels/channels.ts'
import { hasDevice } from './channels/devices.ts'
import { shortName } from './content/personalise.ts'
import type { Message } from './ledger/message.ts'
import { post } from './ledger/post.ts'

type Notice = Pick<Message, 'key' | 'category' | 'variables' | 'requires' | 'expiresAt'> & {
  template: SystemTemplate
  /** A condition on the user that the query calls `u`. */
  to: SQL
}

const timeFormat = new Intl.DateTimeFormat('en-GB', {
  dateStyle: 'long',
  timeStyle: 'short',
  timeZone: 'UTC',
})
const formatTime = (time: string | null | undefined) =>
  time ? `${timeFormat.format(new Date(time))} UTC` : null

async function nameOf(req: PayloadRequest, user: Ref | null | undefined): Promise<string> {
  const person = await queryOne<{ name: string }>(
    req,
    sql`select ${displayName(req.payload)} as name from ${tablesOf(req.payload).users} u where u.id = ${idOf(user)}`,
  )
  return shortName(person?.name ?? 'An administrator')
}

const itemUrl = (req: PayloadRequest, node: Ref) => linkTo(req.payload, idOf(node))

async function requestMade(req: PayloadRequest, request: AccessRequestDoc): Promise<Notice> {
  const { duration } = request
  const node = idOf(request.node)
  return {
    key: `request.made:${request.id}`,
    template: 'request_made',
    category: ESSENTIAL_CATEGORY,
    to: isAnyOf(sql`u.id`, await decidersFor(req, node, idOf(request.user))),
    requires: { ability: 'share', node },
    variables: {
      requester: await nameOf(req, request.user),
      item: request.nodeName,
      level: request.requestedLevel,
      duration: duration === 'permanent' ? 'with no end' : `for ${Number.parseInt(duration)} days`,
      justification: request.justification,
      url: adminUrl(req.payload, `/collections/${slugsOf(req.payload).requests}/${request.id}`),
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
      url: itemUrl(req, request.node),
    },
  }
}

const aboutGrant = (req: PayloadRequest, grant: GrantSummary) =>
  ({
    category: DOCUMENTS_CATEGORY,
    to: isSubjectOf(req.payload, grant),
    requires: { ability: 'view', node: grant.node },
    expiresAt: grant.expiresAt,
    variables: {
      item: grant.nodeName,
      level: grant.level,
      ends: formatTime(grant.expiresAt),
      url: itemUrl(req, grant.node),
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

function retentionEnded(
  req: PayloadRequest,
  { id, name, owner, retainUntil }: EndedPeriod,
): Notice {
  return {
    key: `retention.ended:${id}:${retainUntil}`,
    template: 'retention_ended',
    category: ESSENTIAL_CATEGORY,
    to: owner ? sql`u.id = ${owner}` : isSystemAdmin(req.payload),
    requires: { ability: 'view', node: id },
    variables: { item: name, ended: formatTime(retainUntil), url: itemUrl(req, id) },
  }
}

function noticeOf(req: PayloadRequest, event: DocumentEvent): Notice | Promise<Notice> {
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

export async function postSystemMessage(req: PayloadRequest, event: DocumentEvent): Promise<void> {
  const { payload } = req
  const { template: value, to, ...notice } = await noticeOf(req, event)
  const template = (await findActiveTemplate(req, value)) ?? SYSTEM_TEMPLATES[value]
  const isEssential = (await findCategory(req, notice.category))?.essential === true
  const message: Message = {
    ...notice,
    title: template.name,
    variants: { A: await sourceOfTemplate(template) },
    isEssential,
    honoursOptOuts: !isEssential,
    respectsQuietHours: true,
    isTracked: false,
  }
  const audience = allHold([to, isActiveMember(payload)])
  await post(req, { message, audience, channels: ['email', 'inApp'] })
  if (!configuredChannel(payload, 'push')) return
  await post(req, {
    message,
    audience: allHold([audience, hasDevice(payload)]),
    channels: ['push'],
  })
}

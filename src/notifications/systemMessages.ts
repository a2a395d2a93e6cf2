// Who is told what when something happens to a document.
import type { PayloadRequest } from 'payload'

import { decidersFor } from '../access/holders.ts'
import { displayName } from '../access/people.ts'
import type { DocumentEvent, EndingGrant } from '../core/events.ts'
import { idOf } from '../core/ids.ts'
import { adminUrl } from '../core/links.ts'
import { slugsOf } from '../core/settings.ts'
import type { AccessRequestDoc, Id, Ref } from '../core/types.ts'
import { isAnyOf, queryOne, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { type Message, post } from './ledger/post.ts'
import type { SYSTEM_TEMPLATES } from './render/systemTemplates.ts'

type Addressed = Message & { template: keyof typeof SYSTEM_TEMPLATES; to: Id[] }

const timeFormat = new Intl.DateTimeFormat('en-GB', {
  dateStyle: 'long',
  timeStyle: 'short',
  timeZone: 'UTC',
})
const formatTime = (time: string) => `${timeFormat.format(new Date(time))} UTC`

async function nameOf(req: PayloadRequest, user: Ref | null): Promise<string> {
  const person = await queryOne<{ name: string }>(
    req,
    sql`select ${displayName(req.payload)} as name from ${tablesOf(req.payload).users} u
        where u.id = ${idOf(user)}`,
  )
  return person?.name ?? 'An administrator'
}

const itemUrl = (req: PayloadRequest, node: Ref) =>
  adminUrl(req.payload, `/documents?item=${idOf(node)}`)

async function requestMade(req: PayloadRequest, request: AccessRequestDoc): Promise<Addressed> {
  const { duration } = request
  const node = idOf(request.node)
  return {
    key: `request.made:${request.id}`,
    template: 'request_made',
    to: await decidersFor(req, node, idOf(request.user)),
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
async function requestDecided(req: PayloadRequest, request: AccessRequestDoc): Promise<Addressed> {
  return {
    key: `request.decided:${request.id}`,
    template: request.status === 'approved' ? 'request_approved' : 'request_rejected',
    to: [idOf(request.user)],
    variables: {
      decider: await nameOf(req, request.respondedBy),
      item: request.nodeName,
      level: request.grantedLevel,
      ends: request.expiresAt && formatTime(request.expiresAt),
      note: request.responseNote,
      url: itemUrl(req, request.node),
    },
  }
}

function grantEnding(req: PayloadRequest, grant: EndingGrant): Addressed {
  const { id, user, node, nodeName, level, expiresAt } = grant
  return {
    key: `grant.ending:${id}:${expiresAt}`,
    template: 'access_ending',
    to: [user],
    requires: { ability: 'view', node },
    expiresAt,
    variables: { item: nodeName, level, ends: formatTime(expiresAt), url: itemUrl(req, node) },
  }
}

function messageFor(req: PayloadRequest, event: DocumentEvent): Addressed | Promise<Addressed> {
  switch (event.type) {
    case 'request.made':
      return requestMade(req, event.request)
    case 'request.decided':
      return requestDecided(req, event.request)
    case 'grant.ending':
      return grantEnding(req, event.grant)
  }
}

export async function postSystemMessage(req: PayloadRequest, event: DocumentEvent): Promise<void> {
  const { to, ...message } = await messageFor(req, event)
  await post(req, { message, audience: isAnyOf(sql`u.id`, to), channels: ['email'] })
}

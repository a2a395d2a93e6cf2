// A share link carries no rights of its own. Each request borrows its maker's `share`, as it is now.
import type { PayloadRequest } from 'payload'

import { ChanceryError } from '../core/errors.ts'
import type { Breadcrumb, Id } from '../core/types.ts'
import { NOW, queryOne, type SQL, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { loadMember } from './member.ts'
import { hasAbility } from './predicate.ts'
import { cutsInheritanceSql, nodeRow } from './sources.ts'

type StoredLink = {
  id: Id
  node: Id
  level: 'view' | 'download'
  maker: Id
  passwordHash: string | null
}

/** `serves` is a condition on the node that the query calls `n`. */
export type OpenLink = StoredLink & { serves: SQL }

const deadLink = () =>
  new ChanceryError('link.invalid', 'This link does not work. It may have ended or been withdrawn.')

/** Every reason for which a link is dead gets the same answer. */
export async function openLink(req: PayloadRequest, tokenHash: string): Promise<OpenLink> {
  const { payload } = req
  const { links, ancestry } = tablesOf(payload)
  const link = await queryOne<StoredLink>(
    req,
    sql`select id, node_id as node, level, created_by_id as maker, password_hash as "passwordHash" from ${links}
        where token_hash = ${tokenHash} and (expires_at is null or expires_at > ${NOW})`,
  )
  const subject = link && (await loadMember(req, link.maker))
  if (!link || !subject) throw deadLink()
  // It stops at cuts, or a system admin's link would publish what others keep to themselves.
  const serves = sql`(n.deleted_at is null
    and (n.id = ${link.node} or (not ${cutsInheritanceSql(nodeRow('n'))}
      and exists (select from ${ancestry} where node_id = n.parent_id and ancestor_id = ${link.node} and inherits)))
    and ${hasAbility(payload, { subject, ability: 'share', node: nodeRow('n') })})`
  await requireSharedByLink(req, { ...link, serves }, link.node)
  return { ...link, serves }
}

export async function requireSharedByLink(
  req: PayloadRequest,
  link: OpenLink,
  id: Id,
): Promise<Breadcrumb & { parent: Id | null }> {
  const node = await queryOne<Breadcrumb & { parent: Id | null }>(
    req,
    sql`select n.id, n.name, n.kind, n.parent_id as parent from ${tablesOf(req.payload).nodes} n where n.id = ${id} and ${link.serves}`,
  )
  if (!node) throw deadLink()
  return node
}

export const allowsDownload = (link: OpenLink): boolean => link.level === 'download'

export function authorizeLinkDownload(link: OpenLink): void {
  if (!allowsDownload(link))
    throw new ChanceryError(
      'access.denied',
      'This link is for viewing only. Ask its sender for the file.',
    )
}

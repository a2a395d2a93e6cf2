// What the holder of an open link is given. Each step is recorded, with no actor.
import type { PayloadRequest } from 'payload'

import {
  allowsDownload,
  authorizeLinkDownload,
  type OpenLink,
  requireSharedByLink,
} from '../../access/linkRules.ts'
import { recordAttempt } from '../../audit/record.ts'
import type { Breadcrumb, Id } from '../../core/types.ts'
import { query, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { type Download, downloadOf, requireFile } from '../files/download.ts'
import { render, type RenderedPages, watermarkFor } from '../preview/rendition.ts'

const PAGE_SIZE = 100

export type LinkedNode = Breadcrumb & { fileSize: number | null }

const record = (
  req: PayloadRequest,
  action: string,
  link: OpenLink,
  node: Breadcrumb,
  changes?: object,
) => recordAttempt(req, { action, actor: null, node, changes: { link: link.id, ...changes } })

export async function browseLink(req: PayloadRequest, link: OpenLink, id: Id, page: number) {
  const node = await requireSharedByLink(req, link, id)
  const children = await query<LinkedNode>(
    req,
    sql`select n.id, n.name, n.kind, n.file_size::float8 as "fileSize" from ${tablesOf(req.payload).nodes} n
        where n.parent_id = ${id} and ${link.serves}
        order by n.kind in ('document', 'note'), lower(n.name), n.id limit ${PAGE_SIZE + 1} offset ${(page - 1) * PAGE_SIZE}`,
  )
  await record(req, 'link.view', link, node)
  return { node, items: children.slice(0, PAGE_SIZE), hasNextPage: children.length > PAGE_SIZE }
}

export async function previewThroughLink(
  req: PayloadRequest,
  link: OpenLink,
  id: Id,
  page?: number,
): Promise<RenderedPages> {
  const node = await requireSharedByLink(req, link, id)
  const watermark = link.level === 'view' ? watermarkFor(`Shared link ${link.id}`) : undefined
  const shown = await render(req, node, {
    use: 'preview',
    page,
    watermark,
    showsHidden: allowsDownload(link),
    mayShow: link.serves,
  })
  await record(req, 'link.preview', link, node, { version: shown.version, page })
  return shown
}

export async function downloadThroughLink(
  req: PayloadRequest,
  link: OpenLink,
  id: Id,
): Promise<Download> {
  const node = await requireSharedByLink(req, link, id)
  authorizeLinkDownload(link)
  return downloadOf(req, node, await requireFile(req, node), {
    actor: null,
    changes: { link: link.id },
  })
}

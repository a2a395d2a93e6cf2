// What a reader is shown in place of the file. Nothing here checks rights.
import { Readable } from 'node:stream'

import type { Payload, PayloadRequest } from 'payload'

import { ChanceryError } from '../../core/errors.ts'
import type { Breadcrumb, Id } from '../../core/types.ts'
import { query, queryOne, type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import type { Rendition, Thumbnail } from '../../parsing/index.ts'
import { requireFile } from '../files/download.ts'
import { parserOf } from '../files/parser.ts'
import { withLocalFile, withTemporaryFile } from '../files/storage.ts'
import { attachmentsIn, renderMarkdown, withAttachments } from '../notes/renderMarkdown.ts'
import { noteContent } from '../versions/history.ts'

const MOST_PICTURES = 30

export type Shown = { type: string; bytes: Buffer; pages: number; version: number }

export type Wish = {
  use: 'preview' | 'printable'
  page?: number | undefined
  version?: number | undefined
  watermark?: string | undefined
  /** Which of a note's pictures this reader may be shown, as a condition on the node called `n`. */
  mayShow: SQL
}

export const watermarkFor = (reader: string) =>
  `${reader} · ${new Date().toISOString().slice(0, 16).replace('T', ' ')} UTC`

function succeeded<T extends Rendition | Thumbnail>(result: T) {
  if (result.status === 'ok') return result as Extract<T, { status: 'ok' }>
  if (result.status === 'no-such-page')
    throw new ChanceryError(
      'preview.no_such_page',
      `There is no such page. The last is ${result.pages}.`,
    )
  throw new ChanceryError('preview.unavailable', result.reason)
}

/** The newest picture of that name among a note's children. */
export function findAttachment(req: PayloadRequest, note: Id, name: string, mayShow: SQL) {
  return queryOne<Breadcrumb>(
    req,
    sql`select n.id, n.name, n.kind from ${tablesOf(req.payload).nodes} n
        where n.parent_id = ${note} and n.name = ${name} and starts_with(n.file_type, 'image/') and n.deleted_at is null and ${mayShow}
        order by n.created_at desc limit 1`,
  )
}

async function renderNote(req: PayloadRequest, note: Breadcrumb, wish: Wish): Promise<Shown> {
  const { content, version } = await noteContent(req, note, wish.version)
  if ((wish.page ?? 1) > 1) succeeded({ status: 'no-such-page', pages: 1 })
  const html = await renderMarkdown(content)
  const pictures = new Map<string, string>()
  for (const name of attachmentsIn(html).slice(0, MOST_PICTURES)) {
    const child = await findAttachment(req, note.id, name, wish.mayShow)
    // A picture that cannot be shown leaves its alternative text.
    const shown =
      child &&
      (await render(req, child, { ...wish, use: 'preview', page: 1, version: undefined }).catch(
        () => undefined,
      ))
    if (shown) pictures.set(name, `data:${shown.type};base64,${shown.bytes.toString('base64')}`)
  }
  const page = parserOf(req.payload).wrapHtml(
    withAttachments(html, (name) => pictures.get(name) ?? 'data:,'),
    wish,
  )
  return { type: 'text/html; charset=utf-8', bytes: Buffer.from(page), pages: 1, version }
}

export async function render(req: PayloadRequest, node: Breadcrumb, wish: Wish): Promise<Shown> {
  if (node.kind === 'note') return renderNote(req, node, wish)
  const { payload } = req
  const { use, page, watermark } = wish
  const file = await requireFile(req, node, wish.version)
  const rendition = await withLocalFile(payload, file, (path) =>
    parserOf(payload)[use]({ path, type: file.fileType }, { page, watermark }),
  )
  return { ...succeeded(rendition), version: file.version }
}

async function keptThumbnail(
  payload: Payload,
  node: Id,
  version: number,
  make: () => Promise<Thumbnail>,
): Promise<Shown> {
  const { thumbnails } = tablesOf(payload)
  const kept = await queryOne<Shown>(
    { payload },
    sql`select type, bytes, version, 1 as pages from ${thumbnails} where node_id = ${node} and version = ${version}`,
  )
  if (kept) return kept
  const { type, bytes } = succeeded(await make())
  await query(
    { payload },
    sql`insert into ${thumbnails} (node_id, version, type, bytes) values (${node}, ${version}, ${type}, ${bytes}) on conflict do nothing`,
  )
  return { type, bytes, version, pages: 1 }
}

export async function renderThumbnail(
  req: PayloadRequest,
  node: Breadcrumb,
  wantedVersion?: number,
): Promise<Shown> {
  const { payload } = req
  const from = (type: string) => (path: string) => parserOf(payload).thumbnail({ path, type })
  if (node.kind === 'note') {
    const { content, version } = await noteContent(req, node, wantedVersion)
    return keptThumbnail(payload, node.id, version, () =>
      withTemporaryFile(payload, Readable.from([content]), from('text/markdown')),
    )
  }
  const file = await requireFile(req, node, wantedVersion)
  return keptThumbnail(payload, node.id, file.version, () =>
    withLocalFile(payload, file, from(file.fileType)),
  )
}

// What a reader is shown in place of the file. Nothing here checks rights.
import type { PayloadRequest } from 'payload'

import { ChanceryError, isChanceryError } from '../../core/errors.ts'
import { attachmentsIn, renderMarkdown, withAttachments } from '../../core/markdown.ts'
import type { Breadcrumb, Id } from '../../core/types.ts'
import { queryOne, type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import type { Rendition } from '../../parsing/index.ts'
import { requireFile } from '../files/download.ts'
import { parserOf } from '../files/parser.ts'
import { withLocalFile } from '../files/storage.ts'
import { noteContent } from '../versions/history.ts'
import { inRenderQueue } from './renderQueue.ts'

const MOST_PICTURES = 30
/** A picture is inlined wherever a note names it, and a note can name one very often. */
const MOST_INLINED_CHARACTERS = 24_000_000
const NO_PICTURE = 'data:,'

export type Picture = { type: string; bytes: Buffer; version: number }
export type RenderedPages = Picture & { pages: number }

export type RenderOptions = {
  use: 'preview' | 'printable'
  page?: number | undefined
  version?: number | undefined
  watermark?: string | undefined
  /** Hidden sheets, slides, rows and columns, for a reader who may download the file. */
  showsHidden: boolean
  /** Which of a note's pictures this reader may be shown, as a condition on the node called `n`. */
  mayShow: SQL
}

export const watermarkFor = (reader: string) =>
  `${reader} · ${new Date().toISOString().slice(0, 16).replace('T', ' ')} UTC`

export function requireRendered(result: Rendition) {
  if (result.status === 'ok') return result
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

/** A picture that cannot be shown leaves its alternative text. A busy or broken server says so. */
function withoutPicture(error: unknown): undefined {
  if (!isChanceryError(error) || ['preview.busy', 'preview.too_many'].includes(error.code))
    throw error
}

async function renderNote(
  req: PayloadRequest,
  note: Breadcrumb,
  options: RenderOptions,
): Promise<RenderedPages> {
  const { content, version } = await noteContent(req, note, options.version)
  if ((options.page ?? 1) > 1) requireRendered({ status: 'no-such-page', pages: 1 })
  const html = await renderMarkdown(content)
  const pictures = new Map<string, string>()
  for (const name of attachmentsIn(html).slice(0, MOST_PICTURES)) {
    const child = await findAttachment(req, note.id, name, options.mayShow)
    const shown =
      child &&
      (await render(req, child, {
        ...options,
        use: 'preview',
        page: 1,
        version: undefined,
        showsHidden: false,
      }).catch(withoutPicture))
    if (shown) pictures.set(name, `data:${shown.type};base64,${shown.bytes.toString('base64')}`)
  }
  let room = MOST_INLINED_CHARACTERS
  const addressOf = (name: string) => {
    const address = pictures.get(name) ?? NO_PICTURE
    return (room -= address.length) >= 0 ? address : NO_PICTURE
  }
  const page = parserOf(req.payload).wrapHtml(withAttachments(html, addressOf), options)
  return { type: 'text/html; charset=utf-8', bytes: Buffer.from(page), pages: 1, version }
}

export async function render(
  req: PayloadRequest,
  node: Breadcrumb,
  options: RenderOptions,
): Promise<RenderedPages> {
  if (node.kind === 'note') return renderNote(req, node, options)
  const { payload } = req
  const { use, page, watermark, showsHidden } = options
  const file = await requireFile(req, node, options.version)
  const rendition = await inRenderQueue(req, () =>
    withLocalFile(payload, file, (path) =>
      parserOf(payload)[use]({ path, type: file.fileType }, { page, watermark, showsHidden }),
    ),
  )
  return { ...requireRendered(rendition), version: file.version }
}

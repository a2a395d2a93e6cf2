import type { PayloadRequest } from 'payload'

import { nodeNotFound, requireAbility } from '../../access/nodeAccess.ts'
import { displayName, optionalText } from '../../access/people.ts'
import { hasAbility } from '../../access/predicate.ts'
import { requireMember } from '../../access/refusals.ts'
import { nodeRow } from '../../access/sources.ts'
import { recordAttempt } from '../../audit/record.ts'
import type { Id } from '../../core/types.ts'
import { queryOne, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import {
  findAttachment,
  type Picture,
  render,
  type RenderedPages,
  watermarkFor,
} from './rendition.ts'
import { renderThumbnail } from './thumbnail.ts'

type Wanted = { id: Id; page?: number | undefined; version?: number | undefined }

/** The address comes first, since members choose their own names. */
async function watermarkOf(req: PayloadRequest, member: Id): Promise<string> {
  const { payload } = req
  const reader = await queryOne<{ name: string }>(
    req,
    sql`select coalesce(${optionalText(payload, 'email')}, ${optionalText(payload, 'username')}, ${displayName(payload)}) as name
        from ${tablesOf(payload).users} u where u.id = ${member}`,
  )
  return watermarkFor(reader?.name ?? String(member))
}

const show =
  (ability: 'view' | 'print') =>
  async (req: PayloadRequest, { id, page, version }: Wanted): Promise<RenderedPages> => {
    const subject = await requireMember(req)
    const isPrint = ability === 'print'
    const node = await requireAbility(req, id, ability, `${ability} it`)
    const isMarked = isPrint || !node.abilities.download
    const shown = await render(req, node, {
      use: isPrint ? 'printable' : 'preview',
      page,
      version,
      watermark: isMarked ? await watermarkOf(req, subject.id) : undefined,
      showsHidden: node.abilities.download,
      // An unmarked note must not carry a picture that its reader may only see marked.
      mayShow: hasAbility(req.payload, {
        subject,
        ability: isMarked ? ability : 'download',
        node: nodeRow('n'),
      }),
    })
    await recordAttempt(req, {
      action: isPrint ? 'node.print' : 'node.preview',
      node,
      changes: { version: shown.version, page },
    })
    return shown
  }

export const showPreview = show('view')
export const showPrintable = show('print')

export async function showThumbnail(
  req: PayloadRequest,
  { id, ...wanted }: Wanted,
): Promise<Picture> {
  const member = await requireMember(req)
  const node = await requireAbility(req, id, 'view', 'view it')
  // The first page is a listing's icon. With the others, the whole document could be had unmarked.
  const isIcon = (wanted.page ?? 1) === 1
  const isMarked = !isIcon && !node.abilities.download
  const watermark = isMarked ? await watermarkOf(req, member.id) : undefined
  // All readers share the icon. The other pages are numbered as in this reader's preview.
  const showsHidden = !isIcon && node.abilities.download
  return renderThumbnail(req, node, { ...wanted, watermark, showsHidden })
}

/** A picture that a note shows, by its name among the note's children. */
export async function showAttachment(
  req: PayloadRequest,
  { id, name }: { id: Id; name: string },
): Promise<RenderedPages> {
  const subject = await requireMember(req)
  await requireAbility(req, id, 'view', 'view it')
  const picture = await findAttachment(
    req,
    id,
    name,
    hasAbility(req.payload, { subject, ability: 'view', node: nodeRow('n') }),
  )
  if (!picture) throw nodeNotFound()
  return showPreview(req, picture)
}

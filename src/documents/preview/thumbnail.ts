// Nothing here checks rights.
import { Readable } from 'node:stream'

import { LRUCache } from 'lru-cache'
import type { PayloadRequest } from 'payload'

import type { Breadcrumb } from '../../core/types.ts'
import { weakMemo } from '../../core/weakMemo.ts'
import { query, queryOne, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { type Failure, READER_REVISION } from '../../parsing/index.ts'
import { requireFile } from '../files/download.ts'
import { parserOf } from '../files/parser.ts'
import { withLocalFile, withTemporaryFile } from '../files/storage.ts'
import { noteContent } from '../versions/history.ts'
import { inRenderQueue } from './renderQueue.ts'
import { type Picture, requireRendered } from './rendition.ts'

type Wanted = {
  page?: number | undefined
  version?: number | undefined
  watermark?: string | undefined
  showsHidden: boolean
}

/** Every listing asks again, and a file may have held a process for minutes before it failed. */
const recentFailures = weakMemo(
  'thumbnailFailures',
  () => new LRUCache<string, Failure>({ max: 5000, ttl: 10 * 60 * 1000 }),
)

async function originalOf(
  req: PayloadRequest,
  node: Breadcrumb,
  { page, version, watermark, showsHidden }: Wanted,
) {
  const { payload } = req
  const from = (type: string) => (path: string) =>
    parserOf(payload).thumbnail({ path, type }, { page, watermark, showsHidden })
  if (node.kind === 'note') {
    const note = await noteContent(req, node, version)
    // An empty file has no thumbnail, but an empty note is a blank page.
    const draw = () =>
      withTemporaryFile(payload, Readable.from([`${note.content}\n`]), from('text/markdown'))
    return { version: note.version, draw }
  }
  const file = await requireFile(req, node, version)
  return { version: file.version, draw: () => withLocalFile(payload, file, from(file.fileType)) }
}

/** That of a version's first page is drawn once by each revision of the readers, and kept. */
export async function renderThumbnail(
  req: PayloadRequest,
  node: Breadcrumb,
  wanted: Wanted,
): Promise<Picture> {
  const { thumbnails } = tablesOf(req.payload)
  const { version, draw } = await originalOf(req, node, wanted)
  const { page = 1 } = wanted
  const isForAll = page === 1 && !wanted.watermark && !wanted.showsHidden
  const kept =
    isForAll &&
    (await queryOne<Picture>(
      req,
      sql`select type, bytes, version from ${thumbnails} where node_id = ${node.id} and version = ${version} and revision >= ${READER_REVISION}`,
    ))
  if (kept) return kept
  const [failures, key] = [
    recentFailures(req.payload),
    [node.id, version, page, wanted.showsHidden].join(),
  ]
  const result = failures.get(key) ?? (await inRenderQueue(req, draw))
  if ('reason' in result && !failures.has(key)) failures.set(key, result)
  const { type, bytes } = requireRendered(result)
  if (isForAll)
    await query(
      req,
      sql`insert into ${thumbnails} (node_id, version, type, bytes, revision)
          values (${node.id}, ${version}, ${type}, ${bytes}, ${READER_REVISION})
          on conflict (node_id, version) do update set type = excluded.type, bytes = excluded.bytes, revision = excluded.revision`,
    )
  return { type, bytes, version }
}

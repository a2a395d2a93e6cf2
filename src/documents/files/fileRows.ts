import type { PayloadRequest } from 'payload'

import { ChanceryError, invalid } from '../../core/errors.ts'
import { slugsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import { query, queryOne, type Scope, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { lock } from '../../db/transactions.ts'

export type FileFacts = { fileName: string; fileSize: number; fileType: string; checksum: string }
export type StoredFile = FileFacts & { storageName: string; version: number }

const FACTS = sql`f.original_name as "fileName", f.filesize::float8 as "fileSize",
  f.mime_type as "fileType", f.checksum`

/** Counts a member's uploads one at a time, so that concurrent ones cannot pass the quota together. */
async function checkQuota(scope: Scope, uploader: Id, size: number): Promise<void> {
  const { users, files } = tablesOf(scope.payload)
  const limited = await queryOne<{ quota: number }>(
    scope,
    sql`select chancery_quota::float8 as quota from ${users}
        where id = ${uploader} and chancery_quota is not null`,
  )
  if (!limited) return
  await lock(scope, `quota:${uploader}`)
  const usage = await queryOne<{ used: number | null }>(
    scope,
    sql`select sum(filesize)::float8 as used from ${files} where uploaded_by_id = ${uploader}`,
  )
  const free = limited.quota - (usage?.used ?? 0)
  if (size <= free) return
  throw new ChanceryError(
    'file.quota_exceeded',
    `The file has ${size} bytes, and ${Math.max(free, 0)} are left of your quota. ` +
      'Ask a system admin to raise it.',
  )
}

/** Goes past the collection, whose hooks refuse every write. */
export async function insertFile(req: PayloadRequest, file: StoredFile, uploader: Id): Promise<Id> {
  await checkQuota(req, uploader, file.fileSize)
  const row = (await req.payload.db.create({
    collection: slugsOf(req.payload).files,
    data: {
      filename: file.storageName,
      originalName: file.fileName,
      filesize: file.fileSize,
      mimeType: file.fileType,
      checksum: file.checksum,
      version: file.version,
      uploadedBy: uploader,
    },
    req,
  })) as { id: Id }
  return row.id
}

/** What a document copies from a file that belongs to no node yet. */
export async function fieldsFromFile(
  scope: Scope,
  file: Id | null | undefined,
): Promise<FileFacts> {
  const facts = await queryOne<FileFacts>(
    scope,
    sql`select ${FACTS} from ${tablesOf(scope.payload).files} f
        where f.id = ${file ?? null} and f.node_id is null`,
  )
  if (!facts) throw invalid('kind: a document needs a file. Upload one to make a document.')
  return facts
}

export async function attachFile(scope: Scope, file: Id, node: Id): Promise<void> {
  await query(
    scope,
    sql`update ${tablesOf(scope.payload).files} set node_id = ${node} where id = ${file}`,
  )
}

/** A version of a document, or the current one. */
export function findFile(
  scope: Scope,
  node: Id,
  version?: number,
): Promise<StoredFile | undefined> {
  const { files, nodes } = tablesOf(scope.payload)
  return queryOne<StoredFile>(
    scope,
    sql`select ${FACTS}, f.filename as "storageName", f.version::int
        from ${nodes} n join ${files} f on f.node_id = n.id
        where n.id = ${node} and ${version ? sql`f.version = ${version}` : sql`f.id = n.file_id`}`,
  )
}

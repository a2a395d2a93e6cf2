import type { PayloadRequest } from 'payload'

import { ChanceryError } from '../../core/errors.ts'
import { slugsOf } from '../../core/settings.ts'
import type { FileFacts, Id } from '../../core/types.ts'
import { query, queryOne, type Scope, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { lock } from '../../db/transactions.ts'
import { markBytesInUse } from './orphanedBytes.ts'
import type { Scanned } from './scanning.ts'

export type NewFile = FileFacts & Scanned & { storageName: string }
export type StoredFile = NewFile & { id: Id; version: number }

/** These two select from a row of files that the query calls `f`. */
export const FILE_FACTS = sql`f.original_name as "fileName", f.filesize::float8 as "fileSize", f.mime_type as "fileType", f.checksum`
export const STORED_FILE = sql`f.id, ${FILE_FACTS}, f.filename as "storageName", f.version::int,
  f.scan_status as "scanStatus", f.scan_note as "scanNote", f.scan_size::float8 as "scanSize"`

export async function usageOf(
  scope: Scope,
  member: Id,
): Promise<{ used: number; quota: number | null }> {
  const { users, files } = tablesOf(scope.payload)
  const usage = await queryOne<{ used: number; quota: number | null }>(
    scope,
    sql`select chancery_quota::float8 as quota,
          (select coalesce(sum(filesize), 0)::float8 from ${files} where uploaded_by_id = u.id) as used
        from ${users} u where id = ${member}`,
  )
  return usage ?? { used: 0, quota: null }
}

export async function checkQuota(scope: Scope, uploader: Id, size: number): Promise<void> {
  const limited = sql`select from ${tablesOf(scope.payload).users} where id = ${uploader} and chancery_quota is not null`
  if (!(await queryOne(scope, limited))) return
  // A member's uploads are counted one at a time, so that concurrent ones cannot pass it together.
  if (scope.transactionID) await lock(scope, `quota:${uploader}`)
  const { used, quota } = await usageOf(scope, uploader)
  const free = Math.max((quota ?? Infinity) - used, 0)
  if (size <= free) return
  const message = `This needs ${size} bytes, and ${free} are left of your quota. Ask a system admin to raise it.`
  throw new ChanceryError('file.quota_exceeded', message)
}

/** Goes past the collection, whose hooks refuse every write. The row gets its node and version next. */
export async function insertFile(req: PayloadRequest, file: NewFile, uploader: Id): Promise<Id> {
  const {
    storageName: filename,
    fileName: originalName,
    fileSize: filesize,
    fileType: mimeType,
    checksum,
    scanStatus,
    scanNote,
    scanSize,
  } = file
  await checkQuota(req, uploader, filesize)
  await markBytesInUse(req, filename)
  const data = {
    filename,
    originalName,
    filesize,
    mimeType,
    checksum,
    scanStatus,
    scanNote,
    scanSize,
    uploadedBy: uploader,
  }
  return (
    (await req.payload.db.create({ collection: slugsOf(req.payload).files, data, req })) as {
      id: Id
    }
  ).id
}

/** A file without a node exists only inside its own upload's transaction, so anyone may name one. */
export function findUnattachedFile(
  scope: Scope,
  file: Id | null | undefined,
): Promise<FileFacts | undefined> {
  return queryOne<FileFacts>(
    scope,
    sql`select ${FILE_FACTS} from ${tablesOf(scope.payload).files} f where f.id = ${file ?? null} and f.node_id is null`,
  )
}

export async function attachFile(
  scope: Scope,
  file: Id,
  node: { id: Id; version: number | null },
): Promise<void> {
  await query(
    scope,
    sql`update ${tablesOf(scope.payload).files} set node_id = ${node.id}, version = ${node.version} where id = ${file}`,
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
    sql`select ${STORED_FILE} from ${nodes} n join ${files} f on f.node_id = n.id
        where n.id = ${node} and ${version ? sql`f.version = ${version}` : sql`f.id = n.file_id`}`,
  )
}

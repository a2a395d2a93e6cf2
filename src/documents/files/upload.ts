import type { PayloadRequest } from 'payload'

import { requireAbility } from '../../access/nodeAccess.ts'
import { isViewable } from '../../access/predicate.ts'
import { requireMember } from '../../access/refusals.ts'
import { invalid } from '../../core/errors.ts'
import { slugsOf } from '../../core/settings.ts'
import type { Id, NodeDoc, Uploaded } from '../../core/types.ts'
import { query, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { locate, type Location } from '../tree/locate.ts'
import { checkParentKind } from '../tree/placement.ts'
import { insertFile } from './fileRows.ts'
import { commitFiles, type IncomingFile, validateAndStoreFile } from './intake.ts'

const MOST_DUPLICATES = 10

export type Upload = Location & IncomingFile & { metadata?: Record<string, unknown> | undefined }

/** The node that would take the upload. Asked early, it refuses a file before it is received. */
export async function findUploadParent(req: PayloadRequest, location: Location): Promise<Id> {
  const id = await locate(req, location)
  if (id === null) throw invalid('Give "parent" or "path": a document cannot sit at the root.')
  checkParentKind('document', (await requireAbility(req, id, 'edit', 'upload to it')).kind)
  return id
}

/** `duplicates` are other documents with the same bytes, among those that the uploader can view. */
export async function withDuplicates(req: PayloadRequest, doc: NodeDoc): Promise<Uploaded> {
  const subject = await requireMember(req)
  const duplicates = await query<{ id: Id; name: string }>(
    req,
    sql`select n.id, n.name from ${tablesOf(req.payload).nodes} n
        where n.checksum = ${doc.checksum} and n.file_size > 0 and n.id <> ${doc.id} and ${isViewable(req.payload, subject)}
        order by n.created_at limit ${MOST_DUPLICATES}`,
  )
  return { doc, duplicates }
}

export async function uploadDocument(req: PayloadRequest, upload: Upload): Promise<Uploaded> {
  const member = await requireMember(req)
  const parent = await findUploadParent(req, upload)
  const stored = await validateAndStoreFile(req, upload)
  return commitFiles(req, [stored], async () => {
    const file = await insertFile(req, stored, member.id)
    const data = { name: stored.fileName, ...upload.metadata, kind: 'document', parent, file }
    const doc = await req.payload.create({
      collection: slugsOf(req.payload).nodes,
      data,
      depth: 0,
      overrideAccess: false,
      req,
    })
    return withDuplicates(req, doc as NodeDoc)
  })
}

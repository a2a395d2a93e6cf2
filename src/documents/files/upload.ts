import type { PayloadRequest } from 'payload'
import { z } from 'zod'

import { requireMember } from '../../access/refusals.ts'
import { requireAbility } from '../../access/standing.ts'
import { ChanceryError, invalid } from '../../core/errors.ts'
import { parse } from '../../core/input.ts'
import { settingsOf } from '../../core/settings.ts'
import type { Id, NodeDoc } from '../../core/types.ts'
import { inTransaction } from '../../db/transactions.ts'
import { locate, type Location } from '../tree/locate.ts'
import { nodeName } from '../tree/nodeInput.ts'
import { checkParentKind } from '../tree/placement.ts'
import { isAllowedType } from './allowedTypes.ts'
import { detectType } from './detectType.ts'
import { insertFile } from './fileRows.ts'
import type { ReceivedBytes } from './receiveBytes.ts'
import { keepBytes, removeBytes } from './storage.ts'

export type Upload = Location & {
  fileName: string
  bytes: ReceivedBytes
  /** Any fields of a node. */
  metadata?: Record<string, unknown> | undefined
}

/** The node that would take the upload. Asked early, it refuses a file before it is received. */
export async function findUploadParent(req: PayloadRequest, location: Location): Promise<Id> {
  const id = await locate(req, location)
  if (id === null) throw invalid('Give "parent" or "path": a document cannot sit at the root.')
  checkParentKind('document', (await requireAbility(req, id, 'edit', 'upload to it')).kind)
  return id
}

export async function fileDocument(req: PayloadRequest, upload: Upload): Promise<NodeDoc> {
  const { payload } = req
  const { slugs, files } = settingsOf(payload)
  const member = await requireMember(req)
  const { fileName } = parse(z.object({ fileName: nodeName }), upload)
  const parent = await findUploadParent(req, upload)
  const fileType = await detectType(upload.bytes.path, fileName)
  if (!isAllowedType(fileType, files.allowedTypes)) {
    const message = `The file's content is of type ${fileType}, which this site does not accept.`
    throw new ChanceryError('file.type_refused', message)
  }

  const { path, size: fileSize, checksum } = upload.bytes
  return inTransaction(req, async () => {
    const storageName = await keepBytes(payload, path)
    try {
      const stored = { storageName, fileName, fileType, fileSize, checksum, version: 1 }
      const file = await insertFile(req, stored, member.id)
      const data = { name: fileName, ...upload.metadata, kind: 'document', parent, file }
      const doc = await payload.create({
        collection: slugs.nodes,
        data,
        depth: 0,
        overrideAccess: false,
        req,
      })
      return doc as NodeDoc
    } catch (error) {
      // Not after a failed commit, which may have gone through: spare bytes do no harm.
      await removeBytes(payload, storageName)
      throw error
    }
  })
}

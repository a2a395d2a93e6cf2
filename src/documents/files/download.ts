import type { Readable } from 'node:stream'

import type { PayloadRequest } from 'payload'

import { requireAbility } from '../../access/standing.ts'
import { recordAttempt } from '../../audit/record.ts'
import { ChanceryError } from '../../core/errors.ts'
import type { Id } from '../../core/types.ts'
import { type FileFacts, findFile } from './fileRows.ts'
import { readBytes } from './storage.ts'

/** Both ends are included. */
export type ByteRange = { start: number; end: number }

export type Download = FileFacts & {
  version: number
  /** Records the download, and gives the bytes. */
  open: (range?: ByteRange) => Promise<Readable>
}

export async function prepareDownload(
  req: PayloadRequest,
  { id, version }: { id: Id; version?: number | undefined },
): Promise<Download> {
  const node = await requireAbility(req, id, 'download', 'download it')
  const file = await findFile(req, id, version)
  if (!file) {
    const message =
      node.kind === 'document'
        ? `"${node.name}" has no version ${version}. Leave it out to get the current one.`
        : `"${node.name}" is a ${node.kind}, and only a document has a file.`
    throw new ChanceryError('file.missing', message)
  }

  const { storageName, ...facts } = file
  const open = async (range?: ByteRange) => {
    const bytes = await readBytes(req.payload, storageName, range)
    try {
      const changes = { version: file.version, checksum: file.checksum, range }
      await recordAttempt(req, { action: 'node.download', node, changes })
    } catch (error) {
      bytes.destroy()
      throw error
    }
    return bytes
  }
  return { ...facts, open }
}

import type { Readable } from 'node:stream'

import type { PayloadRequest } from 'payload'

import { requireAbility } from '../../access/nodeAccess.ts'
import { type AuditEvent, recordAttempt } from '../../audit/record.ts'
import { ChanceryError } from '../../core/errors.ts'
import type { Breadcrumb, FileFacts, Id } from '../../core/types.ts'
import type { Scope } from '../../db/sql.ts'
import { recordVisit } from '../personal/visitsAndFavourites.ts'
import type { ByteRange } from './cloud.ts'
import { findFile, type StoredFile } from './fileRows.ts'
import { unavailability } from './scanning.ts'
import { readBytes } from './storage.ts'

export type Download = FileFacts & {
  version: number
  /** Records the download, and gives the bytes. Both ends of a range are included. */
  open: (range?: ByteRange) => Promise<Readable>
}

export const noSuchVersion = (node: Breadcrumb, version: number | undefined) =>
  new ChanceryError(
    'file.missing',
    `"${node.name}" has no version ${version}. Leave it out to get the current one.`,
  )

export const outsideFile = (size: number) =>
  new ChanceryError('file.range_invalid', `The range lies outside the file's ${size} bytes.`)

/** A file that may be fetched. It checks no rights. */
export async function requireFile(
  scope: Scope,
  node: Breadcrumb,
  version?: number,
): Promise<StoredFile> {
  if (node.kind !== 'document')
    throw new ChanceryError(
      'file.missing',
      `"${node.name}" is a ${node.kind}, and only a document has a file.`,
    )
  const file = await findFile(scope, node.id, version)
  if (!file) throw noSuchVersion(node, version)
  const refusal = unavailability(scope.payload, file)
  if (refusal) throw refusal
  return file
}

/** Refuses a document whose file nobody can be shown, such as one that waits for its scan. */
export async function requireAvailable(req: PayloadRequest, id: Id): Promise<void> {
  const node = await requireAbility(req, id, 'view', 'open it')
  if (node.kind === 'document') await requireFile(req, node)
}

/** For a caller whose right to it is established. `how` adds to the audit entry. */
export function downloadOf(
  req: PayloadRequest,
  node: Breadcrumb,
  file: StoredFile,
  how: Partial<AuditEvent> = {},
): Download {
  const { fileName, fileSize, fileType, checksum, version } = file
  const open = async (range?: ByteRange) => {
    const bytes = await readBytes(req.payload, file, range)
    try {
      await recordAttempt(req, {
        action: 'node.download',
        node,
        ...how,
        changes: { version, checksum, range, ...how.changes },
      })
    } catch (error) {
      bytes.destroy()
      throw error
    }
    return bytes
  }
  return { fileName, fileSize, fileType, checksum, version, open }
}

export async function prepareDownload(
  req: PayloadRequest,
  { id, version }: { id: Id; version?: number | undefined },
): Promise<Download> {
  const node = await requireAbility(req, id, 'download', 'download it')
  const download = downloadOf(req, node, await requireFile(req, node, version))
  const open = async (range?: ByteRange) => {
    // A player asks for many ranges, and that is one visit.
    if (!range?.start) await recordVisit(req, id)
    return download.open(range)
  }
  return { ...download, open }
}

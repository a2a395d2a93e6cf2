// How bytes become a file: validated, scanned and stored first, and only then named by a row.
import type { Payload, PayloadRequest } from 'payload'
import { z } from 'zod'

import { requireMember } from '../../access/refusals.ts'
import { recordAttempt } from '../../audit/record.ts'
import { ChanceryError } from '../../core/errors.ts'
import { parse } from '../../core/input.ts'
import { settingsOf } from '../../core/settings.ts'
import { inTransaction } from '../../db/transactions.ts'
import { nodeName } from '../tree/nodeInput.ts'
import { isAllowedType } from './allowedTypes.ts'
import { detectType } from './detectType.ts'
import { checkQuota, type NewFile, type StoredFile } from './fileRows.ts'
import { removeUnsavedBytes, storeBytes } from './orphanedBytes.ts'
import { discard, receiveBytes, type ReceivedBytes } from './receiveBytes.ts'
import { scanUpload } from './scanning.ts'
import { readBytes } from './storage.ts'

export type IncomingFile = { fileName: string; bytes: ReceivedBytes }

export async function validateAndStoreFile(
  req: PayloadRequest,
  incoming: IncomingFile,
): Promise<NewFile> {
  const { payload } = req
  const { bytes } = incoming
  const { fileName } = parse(z.object({ fileName: nodeName }), incoming)
  const fileType = await detectType(bytes.path, fileName)
  if (!isAllowedType(fileType, settingsOf(payload).files.allowedTypes)) {
    throw new ChanceryError(
      'file.type_refused',
      `The file's content is of type ${fileType}, which this site does not accept.`,
    )
  }
  await checkQuota(req, (await requireMember(req)).id, bytes.size)
  const scanned = await scanUpload(payload, bytes)
  if (scanned.scanStatus === 'infected') {
    await recordAttempt(req, {
      action: 'file.infected',
      changes: { fileName, virus: scanned.scanNote },
    })
    throw new ChanceryError(
      'file.infected',
      `The virus scanner found ${scanned.scanNote} in this file, so it was not stored.`,
    )
  }
  const storageName = await storeBytes(payload, bytes)
  return {
    fileName,
    fileType,
    fileSize: bytes.size,
    checksum: bytes.checksum,
    storageName,
    ...scanned,
  }
}

/** Stores a file's bytes once more. Each row owns its bytes, so that purging one harms no other. */
export async function duplicateFile(payload: Payload, file: StoredFile): Promise<NewFile> {
  const content = await readBytes(payload, file)
  const bytes = await receiveBytes(payload, content, Infinity).finally(() => content.destroy())
  try {
    if (bytes.checksum !== file.checksum) {
      throw new ChanceryError(
        'file.lost',
        `The stored bytes of "${file.fileName}" are damaged. Ask a system admin to restore them.`,
      )
    }
    return { ...file, storageName: await storeBytes(payload, bytes) }
  } finally {
    await discard(bytes)
  }
}

/** Runs the transaction that names stored files. If it fails, their bytes go. */
export async function commitFiles<T>(
  req: PayloadRequest,
  files: NewFile[],
  write: () => Promise<T>,
): Promise<T> {
  try {
    return await inTransaction(req, write)
  } catch (error) {
    await removeUnsavedBytes(
      req.payload,
      files.map(({ storageName }) => storageName),
    )
    throw error
  }
}

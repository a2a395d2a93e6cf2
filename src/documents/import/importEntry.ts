// One folder or file. Its node and the record of its origin commit together, so a rerun repeats nothing.
import { constants, type Stats } from 'node:fs'
import fs from 'node:fs/promises'

import type { Payload, PayloadRequest } from 'payload'

import { isChanceryError } from '../../core/errors.ts'
import { settingsOf, slugsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import { inTransaction } from '../../db/transactions.ts'
import { discard, receiveBytes, tooLarge } from '../files/receiveBytes.ts'
import { uploadDocument } from '../files/upload.ts'
import { addVersion } from '../versions/newVersion.ts'
import { type Omission, unreadable } from './drive.ts'
import { backdate, findOrigin, lockOrigin, type Origin, type Place, saveOrigin } from './origins.ts'

export type Source = { parent: Id; name: string; rawName: Buffer; location: Buffer }

class Omitted extends Error {
  constructor(readonly omission: Omission) {
    super(omission.reason)
  }
}

const cannotRead = (error: unknown): never => {
  throw new Omitted(unreadable(error))
}

/** Why this one entry failed. Undefined for a fault that would meet all the others too. */
export function omissionFor(error: unknown): Omission | undefined {
  if (error instanceof Omitted) return error.omission
  if (!isChanceryError(error) || error.status >= 500 || error.code === 'member.required')
    return undefined
  return { kind: 'refused', reason: error.message }
}

function unlessRemoved(origin: Origin | undefined): Origin | undefined {
  if (!origin || origin.state === 'present') return origin
  throw new Omitted({
    kind: 'removed',
    reason: `It was imported before, and has been ${origin.state} since.`,
  })
}

export function importSubfolder(req: PayloadRequest, { parent, name, rawName, location }: Source) {
  const place: Place = { parent, kind: 'folder', rawName }
  return inTransaction(req, async () => {
    const origin = unlessRemoved(await lockOrigin(req, place))
    if (origin) return { id: origin.node, isNew: false }
    const stats = await fs.lstat(location).catch(cannotRead)
    const { id } = await req.payload.create({
      collection: slugsOf(req.payload).nodes,
      data: { name, kind: 'folder', parent },
      depth: 0,
      overrideAccess: false,
      req,
    })
    await backdate(req, id, stats)
    await saveOrigin(req, place, { node: id })
    return { id, isNew: true }
  })
}

const stampOf = ({ size, mtimeMs, ctimeMs }: Stats) => [size, mtimeMs, ctimeMs].join()

async function* contentOf(location: Buffer, expected: Stats): AsyncIterable<Uint8Array> {
  // The drive may be in use, so the name may have come to mean a link or a pipe.
  const file = await fs
    .open(location, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK)
    .catch(cannotRead)
  try {
    const isReal = (await fs.realpath(location, 'buffer')).equals(location)
    if (!isReal || !expected.isFile()) throw new Error('it was replaced during the import')
    yield* file.createReadStream({ autoClose: false })
    const after = await file.stat()
    if (after.ino !== expected.ino || stampOf(after) !== stampOf(expected))
      throw new Error('it changed while it was being read')
  } catch (error) {
    cannotRead(error)
  } finally {
    await file.close()
  }
}

function receive(payload: Payload, location: Buffer, stats: Stats) {
  const { maxSize } = settingsOf(payload).files
  if (stats.size > maxSize) throw tooLarge(maxSize)
  return receiveBytes(payload, contentOf(location, stats))
}

export async function importFile(
  req: PayloadRequest,
  { parent, name: fileName, rawName, location }: Source,
): Promise<'added' | 'updated' | 'unchanged'> {
  const place: Place = { parent, kind: 'file', rawName }
  const stats = await fs.lstat(location).catch(cannotRead)
  const stamp = stampOf(stats)
  if (unlessRemoved(await findOrigin(req, place))?.stamp === stamp) return 'unchanged'

  const bytes = await receive(req.payload, location, stats)
  const { checksum } = bytes
  return inTransaction(req, async () => {
    const origin = unlessRemoved(await lockOrigin(req, place))
    // Compared with the last import, and not with the node, so that an edit made here is not undone.
    if (origin?.checksum === checksum) {
      await saveOrigin(req, place, { ...origin, stamp })
      return 'unchanged'
    }
    const { doc } = origin
      ? await addVersion(req, { id: origin.node, fileName, bytes, note: 'Imported' })
      : await uploadDocument(req, {
          parent,
          fileName,
          bytes,
          metadata: { versionNote: 'Imported' },
        })
    await backdate(req, doc.id, stats)
    await saveOrigin(req, place, { node: doc.id, stamp, checksum })
    return origin ? 'updated' : 'added'
  }).finally(() => discard(bytes))
}

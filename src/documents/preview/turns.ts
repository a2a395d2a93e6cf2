// The line in front of the file readers. It is bounded, and no reader can fill it alone.
import type { PayloadRequest } from 'payload'

import { userIdOf } from '../../access/member.ts'
import { attachment } from '../../core/attachments.ts'
import { ChanceryError } from '../../core/errors.ts'
import type { Id } from '../../core/types.ts'
import { RENDERING_PROCESSES } from '../../parsing/index.ts'

export const MOST_IN_LINE = 120
/** Enough for the thumbnails of one screen. */
export const MOST_OF_ONE_READER = 50

type Place = { reader: Id | undefined; start: () => void }

const lines = attachment('renderingLine', () => ({
  running: new Set<Place>(),
  waiting: new Set<Place>(),
}))

const countOf = (places: Set<Place>, reader: Place['reader']) =>
  [...places].filter((place) => place.reader === reader).length

/**
 * Runs `work` when a process is free, so that nothing is fetched from storage only to wait. All
 * visitors of share links count as one reader.
 */
export async function inTurn<T>(req: PayloadRequest, work: () => Promise<T>): Promise<T> {
  const { running, waiting } = lines(req.payload)
  const reader = userIdOf(req)
  if (countOf(running, reader) + countOf(waiting, reader) >= MOST_OF_ONE_READER)
    throw new ChanceryError(
      'preview.too_many',
      `You are already waiting for ${MOST_OF_ONE_READER} previews. Try again when they have come.`,
    )
  if (running.size + waiting.size >= MOST_IN_LINE)
    throw new ChanceryError(
      'preview.busy',
      'The server is making too many previews. Try again in a few seconds.',
    )

  const place: Place = { reader, start: () => undefined }
  if (running.size < RENDERING_PROCESSES) running.add(place)
  else await new Promise<void>((start) => waiting.add(Object.assign(place, { start })))
  try {
    return await work()
  } finally {
    running.delete(place)
    // Someone who is not being served goes first.
    const next =
      [...waiting].find((other) => countOf(running, other.reader) === 0) ?? [...waiting][0]
    if (next) {
      waiting.delete(next)
      running.add(next)
      next.start()
    }
  }
}

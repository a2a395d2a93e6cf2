// The line in front of the file readers. It is bounded, and no reader can fill it alone.
import type { PayloadRequest } from 'payload'

import { userIdOf } from '../../access/member.ts'
import { ChanceryError } from '../../core/errors.ts'
import type { Id } from '../../core/types.ts'
import { weakMemo } from '../../core/weakMemo.ts'
import { RENDERING_PROCESSES } from '../../parsing/index.ts'

export const MAX_QUEUED_RENDERS = 120
/** Enough for the thumbnails of one screen. */
export const MAX_RENDERS_PER_READER = 50

type QueueEntry = { reader: Id | undefined; start: () => void }

const queues = weakMemo('renderingLine', () => ({
  running: new Set<QueueEntry>(),
  waiting: new Set<QueueEntry>(),
}))

const countOf = (entries: Set<QueueEntry>, reader: QueueEntry['reader']) =>
  [...entries].filter((entry) => entry.reader === reader).length

/**
 * Runs `work` when a process is free, so that nothing is fetched from storage only to wait. All
 * visitors of share links count as one reader.
 */
export async function inRenderQueue<T>(req: PayloadRequest, work: () => Promise<T>): Promise<T> {
  const { running, waiting } = queues(req.payload)
  const reader = userIdOf(req)
  if (countOf(running, reader) + countOf(waiting, reader) >= MAX_RENDERS_PER_READER)
    throw new ChanceryError(
      'preview.too_many',
      `You are already waiting for ${MAX_RENDERS_PER_READER} previews. Try again when they have come.`,
    )
  if (running.size + waiting.size >= MAX_QUEUED_RENDERS)
    throw new ChanceryError(
      'preview.busy',
      'The server is making too many previews. Try again in a few seconds.',
    )

  const entry: QueueEntry = { reader, start: () => undefined }
  if (running.size < RENDERING_PROCESSES) running.add(entry)
  else await new Promise<void>((start) => waiting.add(Object.assign(entry, { start })))
  try {
    return await work()
  } finally {
    running.delete(entry)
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

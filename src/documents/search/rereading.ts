// What was made from a file by an earlier revision of the readers, before an upgrade or in a backup.
import type { Payload } from 'payload'

import { NOW, query, type SQL, sql, sqlOr } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { READER_REVISION, type Revision, REVISIONS } from '../../parsing/index.ts'

const BATCH_SIZE = 1000

const isBefore = (revision: SQL, number: number) => sql`coalesce(${revision}, 0) < ${number}`

const isOutdatedBy = (revisions: readonly Revision[], revision: SQL, fileType: SQL) =>
  sqlOr(
    revisions.map(
      ({ number, types }) =>
        sql`(${isBefore(revision, number)} and ${fileType} like any(${sql.param(types.map((start) => `${start}%`))}))`,
    ),
  )

const LEAKS = REVISIONS.filter(({ mendsLeak }) => mendsLeak)

/** Could words of this revision hold hidden ones without a mark, for any type of file? */
export const anyTypeMayHoldHiddenWords = (revision: SQL): SQL =>
  isBefore(revision, Math.max(...LEAKS.map(({ number }) => number)))

/** The same for one type, which is null for a note. */
export const mayHoldHiddenWords = (revision: SQL, fileType: SQL): SQL =>
  sql`(${isOutdatedBy(LEAKS, revision, fileType)} is true)`

/** Queues the files that today's readers would read differently, and drops outdated thumbnails. */
export async function rereadOutdatedFiles(payload: Payload, signal?: AbortSignal): Promise<void> {
  const { nodes, words, indexQueue, thumbnails } = tablesOf(payload)
  // Chunk 0 has the revision of a file without any words. Locked rows wait for the next run.
  const queue = sql`insert into ${indexQueue} (node_id, due_at, can_wait)
    select n.id, ${NOW}, true from ${nodes} n
    where n.kind = 'document' and not exists (select from ${indexQueue} q where q.node_id = n.id)
      and exists (select from ${words} w where w.node_id = n.id and w.chunk <= 1
                  and ${isOutdatedBy(REVISIONS, sql`w.revision`, sql`n.file_type`)})
    limit ${BATCH_SIZE} for key share of n skip locked
    on conflict do nothing returning 1`
  const drop = sql`delete from ${thumbnails} where (node_id, version) in (
    select node_id, version from ${thumbnails} where ${isBefore(sql`revision`, READER_REVISION)}
    limit ${BATCH_SIZE} for update skip locked) returning 1`
  for (const batch of [queue, drop])
    while (!signal?.aborted && (await query({ payload }, batch)).length > 0);
}

import { createReadStream } from 'node:fs'

import { createLocalReq, type Payload } from 'payload'

import { recordAttempt } from '../../audit/record.ts'
import { ChanceryError } from '../../core/errors.ts'
import { messageOf } from '../../core/messageOf.ts'
import { settingsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import { NOW, query, queryOne, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { queueIndexing } from '../search/writeIndex.ts'
import { scan, type Verdict } from './clamd.ts'
import { type StoredBytes, withLocalFile } from './storage.ts'

const RETRY_AFTER = sql`interval '10 seconds'`
const FAILURES_A_SWEEP = 5

export type Scanned = { scanStatus: Verdict['status'] | null; scanNote: string | null }

/** With a scanner, a file that it has not passed is unavailable, also one from before it was set up. */
export function unavailability(
  payload: Payload,
  { scanStatus }: Pick<Scanned, 'scanStatus'>,
): ChanceryError | undefined {
  if (scanStatus === 'infected')
    return new ChanceryError(
      'file.infected',
      'The virus scanner found this file infected. Upload a clean version.',
    )
  if (scanStatus === 'clean' || !settingsOf(payload).files.clamav) return undefined
  return new ChanceryError(
    'file.not_scanned',
    'This file has not been scanned for viruses yet. Try again later.',
  )
}

export async function scanLocalFile(payload: Payload, path: string): Promise<Scanned> {
  const { clamav } = settingsOf(payload).files
  if (!clamav) return { scanStatus: null, scanNote: null }
  const content = createReadStream(path)
  const { status, note } = await scan(clamav, content).finally(() => content.destroy())
  return { scanStatus: status, scanNote: note }
}

/** Scans what is waiting, longest first, so that a file which the scanner refuses blocks no other. */
export async function scanWaitingFiles(payload: Payload, signal?: AbortSignal): Promise<void> {
  if (!settingsOf(payload).files.clamav) return
  const { files } = tablesOf(payload)
  const req = await createLocalReq({}, payload)
  for (let failures = 0; failures < FAILURES_A_SWEEP && !signal?.aborted;) {
    const file = await queryOne<StoredBytes & { id: Id; node: Id; name: string }>(
      req,
      sql`update ${files} set scanned_at = ${NOW} where id = (
            select id from ${files}
            where coalesce(scan_status, 'pending') = 'pending' and (scanned_at is null or scanned_at < ${NOW} - ${RETRY_AFTER})
            order by scanned_at nulls first limit 1 for no key update skip locked)
          returning id, node_id as node, original_name as name, filename as "storageName", filesize::float8 as "fileSize"`,
    )
    if (!file) return
    const { scanStatus, scanNote } = await withLocalFile(payload, file, (path) =>
      scanLocalFile(payload, path),
    ).catch((error: unknown): Scanned => ({ scanStatus: 'pending', scanNote: messageOf(error) }))
    await query(
      req,
      sql`update ${files} set scan_status = ${scanStatus}, scan_note = ${scanNote}
          where id = ${file.id} and coalesce(scan_status, 'pending') = 'pending'`,
    )
    if (scanStatus === 'pending') failures++
    else await queueIndexing(req, sql`select node_id from ${files} where id = ${file.id}`)
    if (scanStatus === 'infected')
      await recordAttempt(req, {
        action: 'file.infected',
        node: { id: file.node, name: file.name },
        changes: { virus: scanNote },
      })
  }
}

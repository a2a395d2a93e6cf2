import { createLocalReq, type Payload, type PayloadRequest } from 'payload'

import { recordAttempt } from '../../audit/record.ts'
import { isChanceryError } from '../../core/errors.ts'
import { messageOf } from '../../core/messageOf.ts'
import { settingsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import { NOW, query, queryOne, type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { queueIndexing } from '../search/writeIndex.ts'
import { LIMIT_EXCEEDED } from './clamd.ts'
import { canScanSize, ScannerUnavailable, smallestSkippedSize } from './clamdLimits.ts'
import { STORED_FILE, type StoredFile } from './fileRows.ts'
import { noVerdict, scanLocalFile, type Scanned, tooLargeToScan } from './scanning.ts'
import { withLocalFile } from './storage.ts'

const OUTAGES_A_SWEEP = 5

/** Ten seconds, and three times as long after each failure, up to an hour. */
const RETRY_AFTER = sql`make_interval(secs => least(10 * 3 ^ least(coalesce(scan_failures, 0), 6), 3600)::float8)`

export const IS_WAITING = sql`coalesce(scan_status, 'pending') = 'pending'`

/** Release 0.1.0 took a skipped file for clean, and an exceeded limit for a virus. */
const IS_DOUBTFUL = sql`(scan_size is null and (scan_status = 'clean' or starts_with(scan_note, ${LIMIT_EXCEEDED})))`

type Claimed = StoredFile & { node: Id }

/** Only a `failure` is the file's own, and makes it wait longer. */
type Attempt = Scanned & { setback?: 'failure' | 'outage' }

function claim(req: PayloadRequest, wanted: SQL, order: SQL): Promise<Claimed | undefined> {
  const { files } = tablesOf(req.payload)
  return queryOne<Claimed>(
    req,
    sql`update ${files} f set scanned_at = ${NOW} where f.id = (
          select id from ${files} where ${wanted} and (scanned_at is null or scanned_at < ${NOW} - ${RETRY_AFTER})
          order by ${order} limit 1 for no key update skip locked)
        returning ${STORED_FILE}, f.node_id as node`,
  )
}

/** What has waited longest, and after that the largest file with a doubtful verdict. */
async function claimNext(req: PayloadRequest, url: string): Promise<Claimed | undefined> {
  const mayFit = sql`coalesce(scan_size, 0) < ${await smallestSkippedSize(url)}::float8`
  return (
    (await claim(req, sql`${IS_WAITING} and ${mayFit}`, sql`scanned_at nulls first`)) ??
    claim(req, IS_DOUBTFUL, sql`scan_size desc, filesize desc`)
  )
}

async function attempt(payload: Payload, url: string, file: Claimed): Promise<Attempt> {
  const size = file.scanSize ?? file.fileSize
  try {
    // First, so that no file is fetched for a scanner that is away or would skip it.
    if (!(await canScanSize(url, size))) return tooLargeToScan(size)
    const scanned = await withLocalFile(payload, file, (path) =>
      scanLocalFile(url, { path, size: file.fileSize }),
    )
    return scanned.scanStatus === 'pending' ? { ...scanned, setback: 'failure' } : scanned
  } catch (error) {
    const isOutage =
      error instanceof ScannerUnavailable ||
      (isChanceryError(error) && error.code === 'file.store_unavailable')
    const setback = isOutage ? 'outage' : 'failure'
    // A doubtful verdict stands until there is a better one.
    if ((file.scanStatus ?? 'pending') !== 'pending') return { ...file, setback }
    return { ...file, scanStatus: 'pending', scanNote: noVerdict(messageOf(error)), setback }
  }
}

async function record(req: PayloadRequest, file: Claimed, result: Attempt): Promise<void> {
  const { files } = tablesOf(req.payload)
  const { scanStatus, scanNote, scanSize, setback } = result
  const changed = await query(
    req,
    sql`update ${files} set scan_status = ${scanStatus}, scan_note = ${scanNote}, scan_size = ${scanSize},
          scan_failures = coalesce(scan_failures, 0) + ${setback === 'failure' ? 1 : 0}
        where id = ${file.id} and (${IS_WAITING} or ${IS_DOUBTFUL}) returning id`,
  )
  if (changed.length === 0 || setback || scanStatus === 'pending') return
  if (scanStatus !== file.scanStatus)
    await queueIndexing(req, sql`select node_id from ${files} where id = ${file.id}`)
  if (scanStatus === 'infected')
    await recordAttempt(req, {
      action: 'file.infected',
      node: { id: file.node, name: file.fileName },
      changes: { virus: scanNote },
    })
}

/** A file that the scanner refuses holds up no other. */
export async function scanWaitingFiles(payload: Payload, signal?: AbortSignal): Promise<void> {
  const { clamav } = settingsOf(payload).files
  if (!clamav) return
  const req = await createLocalReq({}, payload)
  for (let outages = 0; outages < OUTAGES_A_SWEEP && !signal?.aborted;) {
    const file = await claimNext(req, clamav)
    if (!file) return
    const result = await attempt(payload, clamav, file)
    await record(req, file, result)
    if (result.setback === 'outage') outages++
  }
}

import { setTimeout as sleep } from 'node:timers/promises'

import { createLocalReq, type Payload, type PayloadRequest } from 'payload'

import { isChanceryError } from '../../core/errors.ts'
import { slugsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import { findRecord, lockRecord } from '../../db/records.ts'
import { NOW, query, queryExactlyOne, queryOne, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { inTransaction } from '../../db/transactions.ts'
import { type Extraction, READER_REVISION } from '../../parsing/index.ts'
import type { OnProgress } from '../files/checkFiles.ts'
import { findFile } from '../files/fileRows.ts'
import { parserOf } from '../files/parser.ts'
import { unavailability } from '../files/scanning.ts'
import { withLocalFile } from '../files/storage.ts'
import type { StoredNode } from '../tree/storedNode.ts'
import { indexContent, indexDescription, queueIndexing } from './writeIndex.ts'

/** Also the wait before another try, when the file store is down or the scanner has yet to answer. */
const LEASE_SECONDS = 30
const LEASE_END = sql`${NOW} + make_interval(secs => ${LEASE_SECONDS})`
const IDLE_LANE_MS = 100
const PROGRESS_MS = 1000

/** Undefined if it must wait. */
async function extract(req: PayloadRequest, node: StoredNode): Promise<Extraction | undefined> {
  const { payload } = req
  const file = await findFile(req, node.id, node.version ?? undefined)
  if (!file) return { status: 'indexed', text: node.content ?? '' }
  const refusal = unavailability(payload, file)
  if (refusal)
    return refusal.code === 'file.infected'
      ? { status: 'failed', reason: refusal.message }
      : undefined
  try {
    return await withLocalFile(payload, file, (path) =>
      parserOf(payload).extractText({ path, type: file.fileType }),
    )
  } catch (error) {
    if (isChanceryError(error) && error.code !== 'file.store_unavailable')
      return { status: 'failed', reason: error.message }
    throw error
  }
}

async function store(req: PayloadRequest, read: StoredNode, extraction: Extraction): Promise<void> {
  const { nodes, indexQueue } = tablesOf(req.payload)
  const node = await lockRecord<StoredNode>(req, slugsOf(req.payload).nodes, read.id)
  // A newer version has come meanwhile, and is read in its turn.
  if (!node || node.version !== read.version) return
  await indexDescription(req, node, READER_REVISION)
  await query(req, sql`delete from ${indexQueue} where node_id = ${node.id}`)
  if (node.version == null) return
  const { text, textWithHidden, note } =
    extraction.status === 'indexed'
      ? extraction
      : { text: '', textWithHidden: '', note: extraction.reason }
  await indexContent(req, node.id, text, textWithHidden)
  await query(
    req,
    sql`update ${nodes} set index_status = ${extraction.status}, index_note = ${note ?? null} where id = ${node.id}`,
  )
}

async function indexOne(req: PayloadRequest, id: Id, signal?: AbortSignal): Promise<void> {
  const { payload } = req
  // A row that is due again belongs to a newer version, which must not wait for this one.
  const renew = sql`update ${tablesOf(payload).indexQueue} set due_at = ${LEASE_END} where node_id = ${id} and due_at > ${NOW}`
  const heartbeat = setInterval(
    () => void query({ payload }, renew).catch(() => undefined),
    (LEASE_SECONDS * 1000) / 3,
  )
  try {
    const node = await findRecord<StoredNode>(req, slugsOf(payload).nodes, id)
    const extraction = node && (await extract(req, node))
    // Stopping ends the parser, and that failure is not the file's.
    if (node && extraction && !signal?.aborted)
      await inTransaction(req, () => store(req, node, extraction))
  } catch (err) {
    payload.logger.error({ err }, `Could not index item ${id}. It will be tried again.`)
  } finally {
    clearInterval(heartbeat)
  }
}

/** Indexes what is waiting, two at a time, so that one slow scan does not hold up the rest. */
export async function indexWaitingNodes(payload: Payload, signal?: AbortSignal): Promise<void> {
  const { indexQueue } = tablesOf(payload)
  let busy = 0
  const lane = async () => {
    const req = await createLocalReq({}, payload)
    while (!signal?.aborted) {
      const claimed = await queryOne<{ id: Id }>(
        req,
        sql`update ${indexQueue} set due_at = ${LEASE_END}
            where node_id = (select node_id from ${indexQueue} where due_at <= ${NOW} order by can_wait, due_at limit 1 for update skip locked)
            returning node_id as id`,
      )
      if (!claimed && busy === 0) return
      busy += claimed ? 1 : 0
      await (claimed
        ? indexOne(req, claimed.id, signal).finally(() => busy--)
        : sleep(IDLE_LANE_MS))
    }
  }
  await Promise.all([lane(), lane()])
}

/**
 * Reads every node again. Search keeps its old results for each until that one is done. `waiting`
 * counts those that are with another worker, or wait for the scanner or the file store.
 */
export async function reindex(payload: Payload, { onProgress }: { onProgress?: OnProgress } = {}) {
  const { nodes, indexQueue } = tablesOf(payload)
  await queueIndexing({ payload }, sql`select id from ${nodes}`)
  const queued = sql`select count(*)::int as total from ${indexQueue}`
  const count = async () => (await queryExactlyOne<{ total: number }>({ payload }, queued)).total
  const total = await count()
  const report = async () => {
    const waiting = await count()
    onProgress?.({ done: Math.max(total - waiting, 0), total })
    return waiting
  }
  onProgress?.({ done: 0, total })
  const ticker = setInterval(() => void report().catch(() => undefined), PROGRESS_MS)
  await indexWaitingNodes(payload).finally(() => clearInterval(ticker))
  return { total, waiting: await report() }
}

import { createLocalReq, type Payload, type PayloadRequest } from 'payload'

import type { Id } from '../core/types.ts'
import { query, queryBoolean, queryOne, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { inTransaction, lock } from '../db/transactions.ts'
import { type ChainLink, headSignature, nextLink, readHead, START } from './chain.ts'

const BATCH_SIZE = 1000

async function linkToContinueFrom(req: PayloadRequest): Promise<ChainLink> {
  const head = await readHead(req)
  if (head) return head
  const last = await queryOne<ChainLink>(
    req,
    sql`select sequence::float8, hash from ${tablesOf(req.payload).auditSeals} s
        where s.sequence is not null order by s.sequence desc limit 1`,
  )
  // Links without a head mean tampering. Skipping a number keeps the evidence for `verify`.
  return last ? { ...last, sequence: last.sequence + 1 } : START
}

async function sealBatch(req: PayloadRequest): Promise<number> {
  const { payload } = req
  const { auditSeals, auditHead } = tablesOf(payload)
  await lock(req, 'audit')
  const waiting = await query<{ id: string; entry: Id; signature: string }>(
    req,
    sql`select id, entry_id as entry, signature from ${auditSeals}
        where sequence is null order by id limit ${BATCH_SIZE}`,
  )
  if (waiting.length === 0) return 0

  let head = await linkToContinueFrom(req)
  const links = waiting.map((seal) => {
    head = nextLink(payload, head, seal)
    return { id: seal.id, ...head }
  })
  await query(
    req,
    sql`update ${auditSeals} s set sequence = link.sequence, hash = link.hash
        from json_to_recordset(${JSON.stringify(links)}) link(id bigint, sequence bigint, hash text)
        where s.id = link.id`,
  )
  await query(
    req,
    sql`insert into ${auditHead} (id, sequence, hash, signature)
        values (1, ${head.sequence}, ${head.hash}, ${headSignature(payload, head)})
        on conflict (id) do update
        set sequence = excluded.sequence, hash = excluded.hash, signature = excluded.signature`,
  )
  return waiting.length
}

/** Chains every committed entry. Only sealers wait on each other; writers never do. */
export async function sealAuditLog(payload: Payload): Promise<void> {
  const req = await createLocalReq({}, payload)
  const waiting = sql`exists (select from ${tablesOf(payload).auditSeals} where sequence is null)`
  if (!(await queryBoolean(req, waiting))) return
  while ((await inTransaction(req, () => sealBatch(req))) === BATCH_SIZE);
}

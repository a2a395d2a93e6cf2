import { createLocalReq, type Payload } from 'payload'

import type { AuditVerdict, Id } from '../core/types.ts'
import { query, queryOne, type Scope, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { inTransaction } from '../db/transactions.ts'
import { type ChainLink, formatLink, nextLink, readHead, START } from './chain.ts'
import { type AuditEntry, ENTRY_COLUMNS, signatureOf } from './entries.ts'
import { sealAuditLog } from './seal.ts'

const BATCH_SIZE = 2000

type Sealed = AuditEntry & ChainLink & { entry: Id; signature: string; isPresent: boolean }
type Fault = Pick<AuditVerdict, 'firstBad' | 'problem'>

async function* sealedEntries(scope: Scope): AsyncGenerator<Sealed> {
  const { auditLogs, auditSeals } = tablesOf(scope.payload)
  for (let after = 0; ;) {
    const batch = await query<Sealed>(
      scope,
      sql`select s.entry_id as entry, s.signature, s.sequence::float8, s.hash,
            e.id is not null as "isPresent", ${ENTRY_COLUMNS}
          from ${auditSeals} s left join ${auditLogs} e on e.id = s.entry_id
          where s.sequence > ${after} order by s.sequence limit ${BATCH_SIZE}`,
    )
    yield* batch
    const last = batch[BATCH_SIZE - 1]
    if (!last) return
    after = last.sequence
  }
}

function problemWith(payload: Payload, previous: ChainLink, sealed: Sealed): string | undefined {
  const { entry } = sealed
  if (sealed.sequence !== previous.sequence + 1) return `Entries before ${entry} were removed.`
  if (!sealed.isPresent) return `Entry ${entry} was removed.`
  if (signatureOf(payload, sealed) !== sealed.signature) return `Entry ${entry} was changed.`
  if (nextLink(payload, previous, sealed).hash !== sealed.hash) {
    return `The chain was altered at entry ${entry}.`
  }
  return undefined
}

async function entryOutsideChain(scope: Scope): Promise<Fault | undefined> {
  const { auditLogs, auditSeals } = tablesOf(scope.payload)
  const stray = await queryOne<{ id: Id }>(
    scope,
    sql`select e.id from ${auditLogs} e
        where not exists (
          select from ${auditSeals} s where s.entry_id = e.id and coalesce(s.sequence, 1) > 0)
        order by e.created_at limit 1`,
  )
  return stray && { firstBad: stray.id, problem: `Entry ${stray.id} is not part of the chain.` }
}

async function walkChain(scope: Scope, keptHead: string | undefined): Promise<AuditVerdict> {
  const storedHead = formatLink((await readHead(scope)) ?? START)
  let link = START
  let hasPassedKeptHead = keptHead === undefined || keptHead === formatLink(START)
  const verdict = (fault?: Fault): AuditVerdict => ({
    ok: !fault,
    checked: link.sequence,
    head: formatLink(link),
    firstBad: null,
    problem: null,
    ...fault,
  })

  for await (const sealed of sealedEntries(scope)) {
    const problem = problemWith(scope.payload, link, sealed)
    if (problem) return verdict({ firstBad: sealed.entry, problem })
    link = sealed
    hasPassedKeptHead ||= keptHead === formatLink(link)
  }
  if (storedHead !== formatLink(link)) {
    return verdict({ firstBad: null, problem: 'The newest entries were removed.' })
  }
  if (!hasPassedKeptHead) {
    const problem = 'The chain does not contain the given head: it was cut short or rebuilt.'
    return verdict({ firstBad: null, problem })
  }
  return verdict(await entryOutsideChain(scope))
}

/** Checks the whole log, and that it still contains `keptHead` from an earlier check. */
export async function verifyAuditLog(payload: Payload, keptHead?: string): Promise<AuditVerdict> {
  await sealAuditLog(payload)
  const req = await createLocalReq({}, payload)
  return inTransaction(req, async () => {
    // One snapshot, so that the head and the links agree while sealing goes on.
    await query(req, sql`set transaction isolation level repeatable read`)
    return walkChain(req, keptHead)
  })
}

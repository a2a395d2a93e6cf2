import type { Payload } from 'payload'

import type { Id } from '../core/types.ts'
import { queryOne, type Scope, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { signForAudit } from './entries.ts'

export type ChainLink = { sequence: number; hash: string }

export const START: ChainLink = { sequence: 0, hash: '0'.repeat(64) }

export const formatLink = ({ sequence, hash }: ChainLink) => `${sequence}:${hash}`

export function nextLink(
  payload: Payload,
  previous: ChainLink,
  seal: { entry: Id; signature: string },
): ChainLink {
  const message = `${formatLink(previous)}\n${seal.entry}\n${seal.signature}`
  return { sequence: previous.sequence + 1, hash: signForAudit(payload, 'link', message) }
}

export const headSignature = (payload: Payload, head: ChainLink) =>
  signForAudit(payload, 'head', formatLink(head))

/** The chain's last link as the sealer signed it, or undefined if that is missing or forged. */
export async function readHead(scope: Scope): Promise<ChainLink | undefined> {
  const head = await queryOne<ChainLink & { signature: string }>(
    scope,
    sql`select sequence::float8, hash, signature from ${tablesOf(scope.payload).auditHead}`,
  )
  return head && head.signature === headSignature(scope.payload, head) ? head : undefined
}

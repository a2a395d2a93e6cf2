import type { Payload } from 'payload'

import { isActiveMember, optionalText } from '../../access/people.ts'
import { invalid } from '../../core/errors.ts'
import { query, type Scope, type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'

const MAX_ENTRIES = 50_000
const MOST_NAMED = 50

export type SpecificUsers = string | (string | number)[]

const BRACKETED = /<([^<>]*)>/g

function entriesOfPiece(piece: string): string[] {
  const bracketed = [...piece.matchAll(BRACKETED)].map(([, address = '']) => address)
  const words = piece.replaceAll(BRACKETED, ' ').split(/\s+/)
  const addresses = [...bracketed, ...words.filter((word) => word.includes('@'))]
  return addresses.length > 0 ? addresses : [piece]
}

/** Is this the `Doe` of an unquoted `Doe, John <address>`, and not a username before a full name? */
function isSurname(piece: string, next = ''): boolean {
  const givenName = /^([^<>@]*)</.exec(next)?.[1]?.trim()
  if (!givenName || !/^\p{L}[\p{L}\p{M}'’. -]*$/u.test(piece)) return false
  return /^\p{Lu}/u.test(piece) || !/\s/.test(givenName)
}

/**
 * The emails, usernames and ids in a list, or in text pasted from a mail program or a spreadsheet,
 * and the words that were taken for `surnames` instead.
 */
export function entriesOf(given: SpecificUsers): { entries: string[]; surnames: string[] } {
  const pieces = [given]
    .flat()
    .join('\n')
    .replaceAll(/[\u200b\ufeff]/g, '')
    // A quoted name before an address may hold a comma.
    .replaceAll(/"[^"\n]*"\s?(?=<)/g, '')
    .split(/[;\r\n；]/)
    .flatMap((line) =>
      line
        .split(/[,，]/)
        .map((piece) => piece.trim())
        .map((text, at, all) => ({ text, isName: isSurname(text, all[at + 1]) })),
    )
  const entries = pieces
    .flatMap(({ text, isName }) => (isName ? [] : entriesOfPiece(text)))
    .map((entry) =>
      entry
        .trim()
        .replace(/^["']?(?:mailto:)?(.*?)["']?$/i, '$1')
        .normalize('NFC'),
    )
    .filter(Boolean)
  if (entries.length > MAX_ENTRIES)
    throw invalid(`specificUsers: has too many entries: the limit is ${MAX_ENTRIES}.`)
  const surnames = pieces.filter(({ isName }) => isName).map(({ text }) => text)
  return { entries: [...new Set(entries)], surnames: [...new Set(surnames)] }
}

/** A subquery of `(entry, id)`. An entry names one person: by email, or else by username, or else by id. */
function matchesOf(payload: Payload, entries: string[]): SQL {
  const { users } = tablesOf(payload)
  const ways = [
    optionalText(payload, 'email'),
    optionalText(payload, 'username'),
    sql`u.id::text`,
  ].map(
    (name, rank) =>
      sql`select entry, u.id, ${sql.raw(String(rank))} as rank from given join ${users} u on lower(${name}) = lower(entry)`,
  )
  return sql`(with given (entry) as (select unnest(${sql.param(entries)}::text[]))
              select distinct on (entry) entry, id from (${sql.join(ways, sql` union all `)}) found order by entry, rank)`
}

/** Is the user that the query calls `u` one of these? */
export const isListed = (payload: Payload, entries: string[]): SQL =>
  sql`u.id in (select id from ${matchesOf(payload, entries)} listed)`

export async function warningsAbout(scope: Scope, entries: string[]): Promise<string[]> {
  const { payload } = scope
  const matched = await query<{ entry: string }>(
    scope,
    sql`select entry from ${matchesOf(payload, entries)} listed
        join ${tablesOf(payload).users} u on u.id = listed.id where ${isActiveMember(payload)}`,
  )
  const found = new Set(matched.map(({ entry }) => entry))
  const missing = entries.filter((entry) => !found.has(entry))
  const warnings = missing
    .slice(0, MOST_NAMED)
    .map((entry) => `"${entry.slice(0, 255)}" matches no active member.`)
  const rest = missing.length - warnings.length
  return rest > 0 ? [...warnings, `${rest} more entries match no active member.`] : warnings
}

/** A surname is worth a warning only where it could have meant a member. */
export async function warningsAboutSurnames(scope: Scope, surnames: string[]): Promise<string[]> {
  if (surnames.length === 0) return []
  const matched = await query<{ entry: string }>(
    scope,
    sql`select entry from ${matchesOf(scope.payload, surnames)} listed limit ${MOST_NAMED}`,
  )
  return matched.map(
    ({ entry }) =>
      `"${entry}" was read as part of the name after it. If it is a username, put a semicolon after it.`,
  )
}

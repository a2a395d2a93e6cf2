import type { Payload } from 'payload'

import { canOnlyBeId } from '../../access/accountNames.ts'
import { isActiveMember, optionalText } from '../../access/people.ts'
import { invalid } from '../../core/errors.ts'
import { query, type Scope, type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { readTable } from './pastedTable.ts'

const MAX_ENTRIES = 50_000
const MOST_NAMED = 50

type Entry = string | number
export type SpecificUsers = string | Entry[]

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

/** Leaves of a pasted table only the cells that name people. */
export function withoutOtherCells(given: SpecificUsers) {
  const listed = [given].flat()
  const text = listed.filter((entry) => typeof entry === 'string').join('\n')
  const { lines, warnings, doubtful = [] } = readTable(text.replaceAll(/[\u200b\ufeff]/g, ''))
  const list: Entry[] = [...lines, ...listed.filter((entry) => typeof entry === 'number')]
  return { list, warnings, doubtful: [...new Set(doubtful)] }
}

/**
 * The emails, usernames and ids in a list, or in text pasted from a mail program,
 * and the words that were taken for `surnames` instead.
 */
export function entriesOf(given: SpecificUsers): { entries: Entry[]; surnames: string[] } {
  const listed = [given].flat()
  const pieces = listed
    .filter((entry) => typeof entry === 'string')
    .join('\n')
    // A quoted name before an address may hold a comma.
    .replaceAll(/"[^"\n]*"\s?(?=<)/g, '')
    .split(/[;\r\n；]/)
    .flatMap((line) =>
      line
        .split(/[,，]/)
        .map((piece) => piece.trim())
        .map((text, index, all) => ({ text, isName: isSurname(text, all[index + 1]) })),
    )
  const words = pieces
    .flatMap(({ text, isName }) => (isName ? [] : entriesOfPiece(text)))
    .map((entry) =>
      entry
        .trim()
        .replace(/^["']?(?:mailto:)?(.*?)["']?$/i, '$1')
        .normalize('NFC'),
    )
    .filter(Boolean)
  const entries = [...words, ...listed.filter((entry) => typeof entry === 'number')]
  if (entries.length > MAX_ENTRIES)
    throw invalid(`specificUsers: has too many entries: the limit is ${MAX_ENTRIES}.`)
  const surnames = pieces.filter(({ isName }) => isName).map(({ text }) => text)
  return { entries: [...new Set(entries)], surnames: [...new Set(surnames)] }
}

/**
 * A subquery of `(entry, id, is_ambiguous)`. An entry names one person: by email, or else by username
 * or id. It is ambiguous if those two lead to different people.
 */
function matchesOf(payload: Payload, entries: Entry[]): SQL {
  const { users } = tablesOf(payload)
  const by = (name: SQL, isEmail: SQL) =>
    sql`select given.*, u.id, ${isEmail} as is_email from given join ${users} u on lower(${name}) = lower(given.entry)`
  return sql`(with given (entry, is_id) as (
      select * from unnest(${sql.param(entries.map(String))}::text[],
        ${sql.param(entries.map((entry) => canOnlyBeId(payload, entry)))}::boolean[]))
    select distinct on (entry, is_id) entry, id, count(*) over (partition by entry, is_id, is_email) > 1 as is_ambiguous
    from (${by(optionalText(payload, 'email'), sql`true`)}
      union ${by(optionalText(payload, 'username'), sql`false`)} where not given.is_id
      union ${by(sql`u.id::text`, sql`false`)}) found
    order by entry, is_id, is_email desc)`
}

/** Is the user that the query calls `u` one of these? */
export const isListed = (payload: Payload, entries: Entry[]): SQL =>
  sql`u.id in (select id from ${matchesOf(payload, entries)} listed where not is_ambiguous)`

export async function warningsAbout(scope: Scope, entries: Entry[]): Promise<string[]> {
  const { payload } = scope
  const matched = await query<{ entry: string; isAmbiguous: boolean }>(
    scope,
    sql`select listed.entry, listed.is_ambiguous as "isAmbiguous" from ${matchesOf(payload, entries)} listed
        join ${tablesOf(payload).users} u on u.id = listed.id where listed.is_ambiguous or ${isActiveMember(payload)}`,
  )
  const found = new Set(matched.map(({ entry }) => entry))
  const all = [
    ...matched
      .filter(({ isAmbiguous }) => isAmbiguous)
      .map(
        ({ entry }) =>
          `"${entry}" could mean two people, so neither is included. Use an email address.`,
      ),
    ...entries
      .map(String)
      .filter((entry) => !found.has(entry))
      .map((entry) => `"${entry.slice(0, 255)}" matches no active member.`),
  ]
  const rest = all.length - MOST_NAMED
  return rest > 0
    ? [...all.slice(0, MOST_NAMED), `${rest} more entries match no active member.`]
    : all
}

/** A guess is worth a warning only where the word could have meant a member. */
export async function warningsAboutGuesses(
  scope: Scope,
  { surnames, doubtful }: { surnames: string[]; doubtful: string[] },
): Promise<string[]> {
  const about = async (words: string[], warning: string) => {
    if (words.length === 0) return []
    const matched = await query<{ entry: string }>(
      scope,
      sql`select entry from ${matchesOf(scope.payload, words)} listed limit ${MOST_NAMED}`,
    )
    return matched.map(({ entry }) => `"${entry}" ${warning}`)
  }
  return [
    ...(await about(
      surnames,
      'was read as part of the name after it. If it is a username, put a semicolon after it.',
    )),
    ...(await about(
      doubtful,
      'was read as the id of a member. If it is only a number in a table, take it out.',
    )),
  ]
}

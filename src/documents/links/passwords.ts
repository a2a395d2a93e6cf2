import { randomBytes, scrypt } from 'node:crypto'

import type { PayloadRequest } from 'payload'

import type { OpenLink } from '../../access/linkRules.ts'
import { recordAttempt } from '../../audit/record.ts'
import { ChanceryError } from '../../core/errors.ts'
import { sign, signaturesMatch } from '../../core/signatures.ts'
import type { Id } from '../../core/types.ts'
import { weakMemo } from '../../core/weakMemo.ts'
import { NOW, query, queryOne, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { describeNode } from '../tree/storedNode.ts'

const MOST_ATTEMPTS = 10
const WINDOW_MINUTES = 15
export const PASS_SECONDS = 60 * 60

const lastChecks = weakMemo('lastPasswordChecks', () => new Map<Id, Promise<void>>())

export function hashPassword(
  password: string,
  salt = randomBytes(16).toString('hex'),
): Promise<string> {
  return new Promise((resolve, reject) =>
    scrypt(password.normalize('NFC'), salt, 32, (error, key) =>
      error ? reject(error) : resolve(`scrypt:${salt}:${key.toString('hex')}`),
    ),
  )
}

/** An attempt is counted before it is checked, so that many at once cannot pass the limit. */
async function checkAttempt(req: PayloadRequest, link: OpenLink, password: string): Promise<void> {
  const { links } = tablesOf(req.payload)
  const isFresh = sql`(attempts_since is null or attempts_since < ${NOW} - make_interval(mins => ${WINDOW_MINUTES}))`
  const counted = await queryOne(
    req,
    sql`update ${links} set attempts = case when ${isFresh} then 1 else attempts + 1 end,
          attempts_since = case when ${isFresh} then ${NOW} else attempts_since end
        where id = ${link.id} and (${isFresh} or attempts < ${MOST_ATTEMPTS}) returning id`,
  )
  if (!counted)
    throw new ChanceryError(
      'link.too_many_attempts',
      `There were too many wrong passwords. Try again in ${WINDOW_MINUTES} minutes.`,
    )

  const stored = link.passwordHash ?? ''
  if (signaturesMatch(await hashPassword(password, stored.split(':')[1]), stored)) {
    await query(
      req,
      sql`update ${links} set attempts = greatest(attempts - 1, 0) where id = ${link.id}`,
    )
    return
  }
  await recordAttempt(req, {
    action: 'link.failed',
    actor: null,
    node: await describeNode(req, link.node),
    changes: { link: link.id },
  })
  throw new ChanceryError('link.password_required', 'That password is wrong.')
}

/** One link's checks take turns, or else right passwords sent at once would use up its attempts. */
export function checkPassword(
  req: PayloadRequest,
  link: OpenLink,
  password: string,
): Promise<void> {
  const last = lastChecks(req.payload)
  const attempt = () => checkAttempt(req, link, password)
  const check = last.get(link.id)?.then(attempt, attempt) ?? attempt()
  last.set(link.id, check)
  return check.finally(() => last.get(link.id) === check && last.delete(link.id))
}

/** What a browser shows in place of the password, for an hour. */
export const passFor = (
  req: PayloadRequest,
  link: OpenLink,
  expiry = Date.now() + PASS_SECONDS * 1000,
): string =>
  `${expiry}.${sign(req.payload.secret, 'linkPass', `${link.id} ${link.passwordHash} ${expiry}`)}`

export function isValidPass(req: PayloadRequest, link: OpenLink, pass: string): boolean {
  const expiry = Number.parseInt(pass)
  return expiry > Date.now() && signaturesMatch(pass, passFor(req, link, expiry))
}

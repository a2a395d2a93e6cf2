// The addresses that a message carries. Each is signed for its one purpose, and needs no sign-in.
import type { Payload } from 'payload'

import { toId } from '../../core/ids.ts'
import { slugsOf } from '../../core/settings.ts'
import { sign, signaturesMatch } from '../../core/signatures.ts'
import type { Id } from '../../core/types.ts'
import { notificationsUrl } from '../../core/urls.ts'

type Purpose = 'open' | 'click' | 'unsubscribe'

export const TEST_TOKEN = 'test'

const signatureOf = (payload: Payload, purpose: Purpose, claim: string) =>
  sign(payload.secret, purpose, claim).slice(0, 32)

const address = (payload: Payload, purpose: Purpose, claim: string) =>
  notificationsUrl(payload, `/${purpose}/${claim}.${signatureOf(payload, purpose, claim)}`)

export const openUrl = (payload: Payload, delivery: Id) =>
  address(payload, 'open', String(delivery))

const encoded = (text: string) => Buffer.from(text).toString('base64url')
const decoded = (text: string) => Buffer.from(text, 'base64url').toString()

/** A personal link also carries its form `asWritten`, under which everyone's clicks are counted. */
export function clickUrl(payload: Payload, delivery: Id, link: { url: string; asWritten: string }) {
  const forms = [...new Set([link.url, link.asWritten])]
  return address(payload, 'click', [delivery, ...forms.map(encoded)].join('.'))
}

export const unsubscribeUrl = (payload: Payload, delivery: Id | null) =>
  delivery === null
    ? notificationsUrl(payload, `/unsubscribe/${TEST_TOKEN}`)
    : address(payload, 'unsubscribe', String(delivery))

/** What a token says, unless it was altered. */
export function readToken(payload: Payload, purpose: Purpose, token: unknown) {
  const [, claim = '', signature = ''] = /^(.+)\.(\w+)$/.exec(String(token)) ?? []
  if (!signaturesMatch(signature, signatureOf(payload, purpose, claim))) return undefined
  const [id, url = '', asWritten = url] = claim.split('.')
  const delivery = toId(payload, slugsOf(payload).deliveries, id)
  return delivery === undefined
    ? undefined
    : { delivery, url: decoded(url), asWritten: decoded(asWritten) }
}

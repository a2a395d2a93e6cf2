import { LRUCache } from 'lru-cache'
import type { Payload } from 'payload'

import { displayName, isActiveMember, optionalText } from '../../access/people.ts'
import type { MessageContent, Recipient } from '../../core/channel.ts'
import { escapeHtml } from '../../core/html.ts'
import { settingsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import type { Variant } from '../../core/vocabulary.ts'
import { weakMemo } from '../../core/weakMemo.ts'
import { queryOne, type Scope, type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import type { Message } from '../ledger/message.ts'
import { clickUrl, openUrl, unsubscribeUrl } from '../tracking/addresses.ts'
import { encodedAddress } from './imageAddress.ts'
import { prerender, type PrerenderedMessage } from './prerender.ts'
import { fillSlots, PERSONAL_VARIABLES, type PersonalValues } from './slots.ts'

export type Person = Recipient & { firstName: string | null; lastName: string | null }

/** Builds a `Person` from the user that the query calls `u`. */
export function personJson(payload: Payload): SQL {
  const texts = ['email', 'phone', 'firstName', 'lastName'].map(
    (field) => sql`${sql.raw(`'${field}'`)}, ${optionalText(payload, field)}`,
  )
  return sql`json_build_object('id', u.id, 'name', ${displayName(payload)}, ${sql.join(texts, sql`, `)})`
}

/** The active member of whom the condition holds, as the user called `u`. */
export async function findPerson(scope: Scope, condition: SQL): Promise<Person | undefined> {
  const { payload } = scope
  const select = sql`select ${personJson(payload)} as person from ${tablesOf(payload).users} u
                     where ${condition} and ${isActiveMember(payload)}`
  return (await queryOne<{ person: Person }>(scope, select))?.person
}

// Keyed by the message's key, whose content never changes.
const prerenderedCache = weakMemo(
  'prerenderedMessages',
  () => new LRUCache<string, PrerenderedMessage>({ max: 100 }),
)

const MAX_NAME_LENGTH = 255

/** Members write their own names, and a long one must not swell or break a message. */
export const shortName = (name: string): string => name.slice(0, MAX_NAME_LENGTH).toWellFormed()

const prerenderedFor = (payload: Payload, message: Message, variant: Variant, empty: string[]) =>
  prerender(message.variants[variant] ?? message.variants.A, {
    ...message,
    variables: (variant === 'B' && message.variablesOfB) || message.variables,
    company: settingsOf(payload).companyName,
    empty,
  })

function personalValues(person: Person, unsubscribe: string): PersonalValues {
  const hasOwnName = person.firstName !== null && person.name === person.email
  const name = hasOwnName ? [person.firstName, person.lastName].join(' ').trim() : person.name
  const [first = '', ...rest] = name.trim().split(/\s+/)
  return {
    name: shortName(name),
    first_name: shortName(person.firstName ?? first),
    last_name: shortName(person.lastName ?? rest.join(' ')),
    email: person.email ?? '',
    unsubscribe_url: unsubscribe,
  }
}

const onOneLine = (text: string) => text.replaceAll(/[\p{Cc}\u2028\u2029]+/gu, ' ')

/** A mail client or a phone has no page against which to resolve a path. */
const onSite = ({ config: { serverURL } }: Payload, url: string) =>
  url.startsWith('/') && URL.canParse(url, serverURL) ? new URL(url, serverURL).href : url

export type PersonaliseOptions = {
  /** Null for a test, whose links count nothing and unsubscribe nobody. */
  delivery: Id | null
  variant: Variant | null
  person: Person
}

export function personalise(
  payload: Payload,
  message: Message,
  addressing: PersonaliseOptions,
): MessageContent {
  const { delivery, person } = addressing
  const variant = addressing.variant ?? 'A'
  const personal = personalValues(person, unsubscribeUrl(payload, delivery))
  const empty = PERSONAL_VARIABLES.filter((name) => personal[name] === '')
  const key = `${message.key} ${variant} ${empty.join()}`
  const prerendered =
    prerenderedCache(payload).get(key) ?? prerenderedFor(payload, message, variant, empty)
  prerenderedCache(payload).set(key, prerendered)

  const values: Record<string, string> = { ...personal }
  const inUrl = (url: string) => fillSlots(url, (name) => encodeURIComponent(values[name] ?? ''))
  const isTracked = message.isTracked && delivery !== null
  for (const [index, link] of prerendered.links.entries()) {
    const url = onSite(payload, inUrl(link))
    const asWritten = fillSlots(link, (name) => `{{${name}}}`)
    values[`link${index}`] =
      isTracked && /^https?:/i.test(url) ? clickUrl(payload, delivery, { url, asWritten }) : url
  }
  if (isTracked) values.pixel = openUrl(payload, delivery)

  const asText = (text: string) => fillSlots(text, (name) => values[name] ?? '')
  const { email, imageUrl, url } = prerendered
  return {
    title: onOneLine(asText(prerendered.title)),
    body: asText(prerendered.body),
    url: url && asText(url),
    imageUrl: imageUrl && encodedAddress(inUrl(imageUrl)),
    email: email && {
      subject: onOneLine(asText(email.subject)),
      html: fillSlots(email.html, (name) => escapeHtml(values[name] ?? '')),
      text: asText(email.text),
    },
    unsubscribeUrl: message.isEssential ? null : personal.unsubscribe_url,
  }
}

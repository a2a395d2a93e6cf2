// What FCM is sent for one device, within its limit of size.
import type { TokenMessage } from 'firebase-admin/messaging'

import type { ChannelDelivery } from '../../core/channel.ts'
import type { Priority } from '../../core/vocabulary.ts'
import { readToken } from '../tracking/addresses.ts'
import type { Device } from './devices.ts'

/** FCM's 4,096, less what the SDK wraps around a message. */
const MAX_BYTES = 4096 - 32
const MAX_TEXT_BYTES = { title: 400, body: 1500 }
/** Room for text that no link or picture may take. */
const LEAST_TEXT_BYTES = 200
/** Far longer than any real token. A longer one is for FCM to refuse. */
const MOST_TOKEN_BYTES = 1000
const LONGEST_TTL_SECONDS = 28 * 24 * 3600

type Urgency = { android?: 'high' | 'normal'; apns?: string; web: string }
const HIGH: Urgency = { android: 'high', apns: '10', web: 'high' }
const URGENCIES: Record<Priority, Urgency> = {
  critical: HIGH,
  high: HIGH,
  medium: { web: 'normal' },
  low: { android: 'normal', apns: '5', web: 'low' },
}

/** An app reads `url`. Firebase's service worker opens only `link`. */
type Extras = Partial<Record<'url' | 'link' | 'image', string>>
type Texts = { title: string; body: string }

const sizeOf = (value: unknown) => Buffer.byteLength(JSON.stringify(value))
const sizeOfText = (text: string) => sizeOf(text) - sizeOf('')

/** Counts bytes as JSON has them, with its escapes. */
function cutTo(text: string, bytes: number): string {
  if (sizeOfText(text) <= bytes) return text
  let [kept, room] = ['', bytes - sizeOfText('…')]
  for (const character of text) {
    room -= sizeOfText(character)
    if (room < 0) break
    kept += character
  }
  return `${kept}…`
}

function assemble(delivery: ChannelDelivery, texts: Texts, { url, link, image }: Extras) {
  const { android, apns, web } = URGENCIES[delivery.priority ?? 'medium']
  const now = Math.floor(Date.now() / 1000)
  const end = delivery.expiresAt ? Math.floor(Date.parse(delivery.expiresAt) / 1000) : undefined
  const ttl = end === undefined ? end : Math.min(Math.max(end - now, 0), LONGEST_TTL_SECONDS)
  return {
    // Under FCM's own name: as `imageUrl`, the SDK refuses valid addresses, such as one with `//`.
    notification: { ...texts, ...(image && { image }) },
    data: { id: delivery.id, ...(url && { url }) },
    android: {
      ...(android && { priority: android }),
      ...(ttl !== undefined && { ttl: ttl * 1000 }),
    },
    apns: {
      headers: {
        ...(apns && { 'apns-priority': apns }),
        ...(end !== undefined && { 'apns-expiration': String(end) }),
      },
    },
    webpush: {
      headers: { Urgency: web, ...(ttl !== undefined && { TTL: String(ttl) }) },
      ...(link && { fcmOptions: { link } }),
    },
  }
}

/** FCM refuses a whole message whose link is not HTTPS. */
const asLink = (url: string | undefined) =>
  url && /^https:/i.test(url) && URL.canParse(url) ? new URL(url).href : undefined

/** From the most to the least: a link once only, then without its tracking, and at last none. */
function leanerExtras({ payload, content }: ChannelDelivery, { platform }: Device): Extras[] {
  const image = content.imageUrl ?? undefined
  const untracked = readToken(payload, 'click', content.url?.split('/').at(-1))?.url
  const links = [content.url, untracked].flatMap((url): Extras[] => {
    if (!url) return []
    const link = asLink(url)
    return [platform === 'web' && link ? { link } : { url }]
  })
  return [...links.map((link) => ({ ...link, image })), ...links, { image }]
}

export function pushMessage(device: Device, delivery: ChannelDelivery): TokenMessage {
  const { token } = device
  const { content, payload } = delivery
  const title = cutTo(content.title, MAX_TEXT_BYTES.title)
  const body = cutTo(content.body, MAX_TEXT_BYTES.body)
  const wanted = sizeOfText(title) + sizeOfText(body)
  const roomBeside = (extras: Extras) =>
    MAX_BYTES -
    Math.min(sizeOf({ token }), MOST_TOKEN_BYTES) -
    sizeOf(assemble(delivery, { title: '', body: '' }, extras))

  const whole = {
    url: content.url ?? undefined,
    link: asLink(content.url ?? payload.config.serverURL),
    image: content.imageUrl ?? undefined,
  }
  if (roomBeside(whole) >= wanted) return { token, ...assemble(delivery, { title, body }, whole) }

  const least = Math.min(wanted, LEAST_TEXT_BYTES)
  const extras = leanerExtras(delivery, device).find((each) => roomBeside(each) >= least) ?? {}
  const room = roomBeside(extras)
  const shortTitle = cutTo(title, Math.max(room / 2, room - sizeOfText(body)))
  const texts = { title: shortTitle, body: cutTo(body, room - sizeOfText(shortTitle)) }
  return { token, ...assemble(delivery, texts, extras) }
}

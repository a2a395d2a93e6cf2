import { randomUUID } from 'node:crypto'

import type { App, ServiceAccount } from 'firebase-admin/app'
import type { Messaging } from 'firebase-admin/messaging'

import type { Channel, ChannelDelivery, DeliveryOutcome } from '../../core/channel.ts'
import { isRecord } from '../../core/input.ts'
import { messageOf } from '../../core/messageOf.ts'
import { type Device, devicesOf, dropDevice } from './devices.ts'
import { blamesToken, captureAnswer, type FcmAnswer } from './fcmAnswers.ts'
import { pushMessage } from './pushMessage.ts'

export type FirebaseOptions = { app: App } | { serviceAccount: ServiceAccount }

const PROOF_LASTS_MS = 60_000
const OUTAGE = 'Firebase is out of reach, or refuses the project or its credentials'

const TEMPORARY = [
  'message-rate-exceeded',
  'device-message-rate-exceeded',
  'internal-error',
  'server-unavailable',
  'unknown-error',
]
const ABOUT_MESSAGE = ['invalid-argument', 'invalid-payload', 'payload-size-limit-exceeded']
/** Each of these means a bad token if the project works, and a bad project or credential if not. */
const ABOUT_TOKEN = ['registration-token-not-registered', 'invalid-registration-token']
const ABOUT_PLATFORM = ['mismatched-credential', 'third-party-auth-error']

async function connect(options: FirebaseOptions): Promise<Messaging> {
  const { cert, initializeApp } = await import('firebase-admin/app')
  const { getMessaging } = await import('firebase-admin/messaging')
  if ('app' in options) return getMessaging(options.app)
  return getMessaging(
    initializeApp({ credential: cert(options.serviceAccount) }, `chancery-${randomUUID()}`),
  )
}

/** The best news from any of a member's devices, so that one that got it does not get it again. */
const BEST_FIRST: DeliveryOutcome['status'][] = ['sent', 'unavailable', 'deferred', 'failed']

const waitOf = (outcome: DeliveryOutcome) => ('retryAfter' in outcome && outcome.retryAfter) || 0

/** Of two that are alike, the longer wait counts, since the next try goes to both devices. */
function better(one: DeliveryOutcome, other: DeliveryOutcome): DeliveryOutcome {
  const order = BEST_FIRST.indexOf(one.status) - BEST_FIRST.indexOf(other.status)
  return (order || waitOf(other) - waitOf(one)) > 0 ? other : one
}

export function pushChannel(options: FirebaseOptions | undefined): Channel {
  let connection: Promise<Messaging> | undefined
  let workedAt = 0

  /** A wrong project id gets the same error as a dead token. A dry run to a topic tells them apart. */
  async function projectWorks(messaging: Messaging): Promise<boolean> {
    if (Date.now() - workedAt < PROOF_LASTS_MS) return true
    const works = await messaging.send({ topic: 'chancery-check' }, true).then(
      () => true,
      () => false,
    )
    if (works) workedAt = Date.now()
    return works
  }

  async function sendTo(
    messaging: Messaging,
    device: Device,
    delivery: ChannelDelivery,
  ): Promise<DeliveryOutcome> {
    const answer: FcmAnswer = { body: '' }
    const drop = () =>
      dropDevice({ payload: delivery.payload }, device.token, delivery.recipient.id)
    try {
      await captureAnswer(answer, () => messaging.send(pushMessage(device, delivery)))
      workedAt = Date.now()
      return { status: 'sent' }
    } catch (error) {
      const code = String(isRecord(error) ? error.code : '').replace('messaging/', '')
      const reason = `${code}: ${messageOf(error)}`
      if (TEMPORARY.includes(code))
        return { status: 'deferred', reason, retryAfter: answer.retryAfter }
      if (code === 'invalid-argument' && blamesToken(answer, messageOf(error))) await drop()
      if (ABOUT_MESSAGE.includes(code)) return { status: 'failed', reason }
      const mayBeDevice = [...ABOUT_TOKEN, ...ABOUT_PLATFORM].includes(code)
      if (!mayBeDevice || !(await projectWorks(messaging))) {
        return {
          status: 'unavailable',
          reason: `${OUTAGE} (${reason})`,
          cause: `${OUTAGE} (${code || 'no code'}).`,
        }
      }
      if (ABOUT_TOKEN.includes(code)) await drop()
      return { status: 'failed', reason }
    }
  }

  return {
    name: 'push',
    isConfigured: () => options !== undefined,
    async send(delivery) {
      const devices = await devicesOf({ payload: delivery.payload }, delivery.recipient.id)
      if (!options || devices.length === 0)
        return { status: 'skipped', reason: 'The recipient has no device.' }
      const messaging = await (connection ??= connect(options)).catch(messageOf)
      if (typeof messaging === 'string')
        return { status: 'unavailable', reason: messaging, cause: `${OUTAGE}.` }
      const outcomes = await Promise.all(
        devices.map((device) => sendTo(messaging, device, delivery)),
      )
      return outcomes.reduce(better)
    },
  }
}

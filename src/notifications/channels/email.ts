import type { Channel, Delivery, Outcome } from '../../core/channel.ts'
import { messageOf } from '../../core/errors.ts'
import { isRecord } from '../../core/input.ts'
import { suppress } from '../consent/suppressions.ts'

type Refusal = Exclude<Outcome, { status: 'sent' }> & { isUnknownMailbox?: boolean }

/** Only an answer to these is about this one message. Any other failure would hit everyone. */
const COMMANDS_ABOUT_MESSAGE = ['RCPT TO', 'DATA']
/** 421 is a server closing down, and 530 asks the sender to sign in. */
const CODES_ABOUT_SERVER = [421, 530]
/** Many servers put off refusing the sender until they have heard the recipient. */
const ABOUT_SENDER =
  /relay(ing)? (access )?(is )?(denied|not (permitted|allowed))|unable to relay|authentication (is )?required|sender address rejected/i

function isUnknownMailbox(code: number, response: string): boolean {
  const detail = /\b5\.\d{1,3}\.\d{1,3}\b/.exec(response)?.[0]
  if (detail)
    return ['5.1.0', '5.1.1', '5.1.2', '5.1.3', '5.1.6', '5.1.10', '5.2.1'].includes(detail)
  return code === 550 && !/spam|block|policy|reputation|quota|full/i.test(response)
}

function refusalFrom(error: unknown): Refusal {
  const reason = messageOf(error)
  const { command, responseCode, code, response } = isRecord(error) ? error : {}
  if (code === 'EENVELOPE' && command === 'API') return { status: 'failed', reason }
  const isAboutMessage =
    typeof responseCode === 'number' &&
    COMMANDS_ABOUT_MESSAGE.includes(String(command)) &&
    !CODES_ABOUT_SERVER.includes(responseCode) &&
    !ABOUT_SENDER.test(reason)
  if (!isAboutMessage) return { status: 'unavailable', reason }
  if (responseCode < 500) return { status: 'deferred', reason }
  return {
    status: 'failed',
    reason,
    isUnknownMailbox: command === 'RCPT TO' && isUnknownMailbox(responseCode, String(response)),
  }
}

/** nodemailer can list a refused recipient in its result instead of throwing. */
function refusalIn(result: unknown): Refusal | undefined {
  const { rejected, rejectedErrors } = isRecord(result) ? result : {}
  if (!Array.isArray(rejected) || rejected.length === 0) return undefined
  return Array.isArray(rejectedErrors)
    ? refusalFrom(rejectedErrors[0])
    : { status: 'failed', reason: 'The mail server refused the address.' }
}

function headersFor({ content: { unsubscribeUrl } }: Delivery): Record<string, string> {
  const always = { 'Auto-Submitted': 'auto-generated' }
  if (!unsubscribeUrl) return always
  return {
    ...always,
    'List-Unsubscribe': `<${unsubscribeUrl}>`,
    'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click',
  }
}

export const emailChannel: Channel = {
  name: 'email',
  // Without an adapter, Payload only logs that it would have sent something.
  isConfigured: (payload) => payload.email.name !== 'console',
  async send(delivery) {
    const { payload, id, recipient, content } = delivery
    if (!recipient.email)
      return { status: 'skipped', reason: 'The recipient has no email address.' }
    if (!content.email) return { status: 'skipped', reason: 'The message has no email content.' }
    const messageId = `<${id}@${payload.email.defaultFromAddress.split('@').at(-1)}>`
    const refusal = await payload
      .sendEmail({
        ...content.email,
        to: recipient.email,
        messageId,
        headers: headersFor(delivery),
      })
      .then(refusalIn, refusalFrom)
    if (refusal?.isUnknownMailbox) await suppress({ payload }, recipient.email, refusal.reason)
    return refusal ?? { status: 'sent' }
  },
}

import { messageOf } from '../../core/errors.ts'
import { isRecord } from '../../core/input.ts'
import type { Channel, Outcome } from './channel.ts'

/** Only an answer to these is about this one message. Any other failure would hit everyone. */
const COMMANDS_ABOUT_MESSAGE = ['RCPT TO', 'DATA']
/** 421 is a server closing down, and 530 asks the sender to sign in. */
const CODES_ABOUT_SERVER = [421, 530]

function outcomeOfError(error: unknown): Outcome {
  const reason = messageOf(error)
  const { command, responseCode, code } = isRecord(error) ? error : {}
  if (code === 'EENVELOPE' && command === 'API') return { status: 'failed', reason }
  const isAboutMessage =
    typeof responseCode === 'number' &&
    COMMANDS_ABOUT_MESSAGE.includes(String(command)) &&
    !CODES_ABOUT_SERVER.includes(responseCode)
  if (!isAboutMessage) return { status: 'unavailable', reason }
  return { status: responseCode >= 500 ? 'failed' : 'deferred', reason }
}

/** nodemailer can list a refused recipient in its result instead of throwing. */
function outcomeOfResult(result: unknown): Outcome {
  const { rejected, rejectedErrors } = isRecord(result) ? result : {}
  if (!Array.isArray(rejected) || rejected.length === 0) return { status: 'sent' }
  return Array.isArray(rejectedErrors)
    ? outcomeOfError(rejectedErrors[0])
    : { status: 'failed', reason: 'The mail server refused the address.' }
}

export const emailChannel: Channel = {
  name: 'email',
  // Without an adapter, Payload only logs that it would have sent something.
  isConfigured: (payload) => payload.email.name !== 'console',
  async send({ payload, id, recipient, content }) {
    if (!recipient.email)
      return { status: 'skipped', reason: 'The recipient has no email address.' }
    const domain = payload.email.defaultFromAddress.split('@').at(-1)
    return payload
      .sendEmail({
        ...content,
        to: recipient.email,
        messageId: `<${id}@${domain}>`,
        headers: { 'Auto-Submitted': 'auto-generated' },
      })
      .then(outcomeOfResult, outcomeOfError)
  },
}

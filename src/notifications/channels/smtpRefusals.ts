// What a mail server's refusal says about the message, the mailbox and the channel.
import type { Outcome } from '../../core/channel.ts'
import { isRecord } from '../../core/input.ts'
import { messageOf } from '../../core/messageOf.ts'

export type Refusal = Exclude<Outcome, { status: 'sent' }> & { isUnknownMailbox?: boolean }

/** Only an answer to these is about this one message. Any other failure would hit everyone. */
const COMMANDS_ABOUT_MESSAGE = ['RCPT TO', 'DATA']
/** 421 is a server closing down, and 530 asks the sender to sign in. */
const CODES_ABOUT_SERVER = [421, 530]

const NO_RELAY = /relay(ing)? (access )?(is )?(denied|not (permitted|allowed))|unable to relay/i
/** Many servers put off refusing the sender until they have heard the recipient. */
const ABOUT_SENDER: [RegExp, string][] = [
  [NO_RELAY, 'refuses to relay'],
  [/authentication (is )?(required|failed)|invalid login/i, 'wants a valid password'],
  [
    /sender (address rejected|verif)|(not|unable to) verify sender|\b[45]\.1\.[78]\b/i,
    'refuses the sender',
  ],
  [/client host\b.{0,80}\b(rejected|blocked)/i, 'refuses this host'],
  [
    /\b(daily|hourly|sending) ([a-z]+ ){0,2}(limit|quota)|\b5\.4\.5\b/i,
    'has reached its sending limit',
  ],
]

const UNKNOWN_MAILBOX =
  /(?<![.\d])5\.1\.(1|2|3|6|10)(?!\.?\d)|\b(user|mailbox|recipient) (unknown|not found|does not exist)|\b(unknown|no such) (user|mailbox|recipient)/i

/** Built from fixed words and codes alone, since the server's own words can name the recipient. */
function causeOf(error: unknown, fault: string | undefined): string {
  const { code, responseCode } = isRecord(error) ? error : {}
  const wasAnswered = typeof responseCode === 'number'
  const socketCode = /\b(?:connect|read|write|getaddrinfo) (E[A-Z_]{3,20})(?: |$)/.exec(
    messageOf(error),
  )?.[1]
  const ownCode = typeof code === 'string' && /^E[A-Z_]{2,20}$/.test(code) ? code : undefined
  const shown = wasAnswered ? responseCode : (socketCode ?? ownCode)
  const what = fault ?? (wasAnswered ? 'refuses to take mail' : 'is out of reach')
  return `The mail server ${what}${shown ? ` (${shown})` : ''}.`
}

export function refusalFrom(error: unknown): Refusal {
  const reason = messageOf(error)
  const { command, responseCode, code } = isRecord(error) ? error : {}
  if (code === 'EENVELOPE' && command === 'API') return { status: 'failed', reason }
  // An address can hold any words or numbers.
  const words = reason
    .split(/\s+/)
    .filter((word) => !word.includes('@'))
    .join(' ')
  const fault = ABOUT_SENDER.find(([pattern]) => pattern.test(words))?.[1]
  const isAnswerToMessage =
    typeof responseCode === 'number' &&
    COMMANDS_ABOUT_MESSAGE.includes(String(command)) &&
    !CODES_ABOUT_SERVER.includes(responseCode)
  if (!isAnswerToMessage || fault) {
    const isPermanent = isAnswerToMessage && responseCode >= 500 && NO_RELAY.test(words)
    return { status: 'unavailable', reason, cause: causeOf(error, fault), isPermanent }
  }
  if (responseCode < 500) return { status: 'deferred', reason }
  const isUnknownMailbox = command === 'RCPT TO' && UNKNOWN_MAILBOX.test(words)
  return { status: 'failed', reason, isUnknownMailbox }
}

/** nodemailer can list a refused recipient in its result instead of throwing. */
export function refusalIn(result: unknown): Refusal | undefined {
  const { rejected, rejectedErrors } = isRecord(result) ? result : {}
  if (!Array.isArray(rejected) || rejected.length === 0) return undefined
  return Array.isArray(rejectedErrors)
    ? refusalFrom(rejectedErrors[0])
    : { status: 'failed', reason: 'The mail server refused the address.' }
}

// What a mail server's refusal says about the message, the mailbox and the channel.
import type { DeliveryOutcome } from '../../core/channel.ts'
import { isRecord } from '../../core/input.ts'
import { messageOf } from '../../core/messageOf.ts'

export type Refusal = Exclude<DeliveryOutcome, { status: 'sent' }> & { isUnknownMailbox?: boolean }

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
  [
    /SendAsDenied|address is not verified|verified sender identity/i,
    'does not let this account send from that address',
  ],
  [/OutboundSpamException/i, 'has blocked the sender for spam'],
  [/mailbox full.*STOREDRV\.Submission/i, "says that the sender's own mailbox is full"],
  [/SubmissionQuotaExceeded/i, 'has reached its sending limit'],
  [/client host\b.{0,80}\b(rejected|blocked)/i, 'refuses this host'],
  [
    /\b(daily|hourly|sending) ([a-z]+ ){0,2}(limit|quota)|\b5\.4\.5\b/i,
    'has reached its sending limit',
  ],
]

const UNKNOWN_MAILBOX =
  /(?<![.\d])5\.1\.(1|2|3|6|10)(?!\.?\d)|\b(user|mailbox|recipient) (unknown|not found|does not exist)|\b(unknown|no such) (user|mailbox|recipient)/i

/** Other faults that are plainly this one mailbox's, however many recipients in a row have them. */
const ABOUT_MAILBOX = [
  /(?<![.\d])[45]\.(1\.(1|2|3|4|6|10)|2\.[12])(?!\.?\d)/,
  /\b(mailbox|recipient|addressee)( name| address)?( is| was| has been)? (unavailable|full|disabled|inactive|invalid|over quota|not (available|allowed|known|valid)|no longer)/i,
  /\b(invalid|bad|unknown|unrout(e)?able|non-?existent|no such|not a valid|no) (recipient|mailbox|address)\b/i,
  /\b(address|account|domain) (not found|does not exist|doesn't exist|unknown)|\binvalid user\b|\buser (doesn't|does not) have\b/i,
  /\b5\.4\.1 Recipient address rejected/i,
]
/** Waiting would not mend these. */
const ABOUT_CONTENT =
  /\b5\.(3\.4|2\.3)\b|\bmessage (size|(is |file )?too (big|large))|\b(virus|malware|infected)\b|\bcontent (is |was )?(rejected|refused|not (allowed|accepted))/i
/** With one of these, words such as "user unknown" may be about the sender. */
const HINTS_AT_SENDER =
  /\b((?<!to (the )?)sender|sending (account|address|domain|user)|originator|mail from|from address|return.path|your (account|domain|address|mailbox)|authenticated|(rate|message|mail|send) (limit|quota))\b/i

/** The addresses of one send. */
export type Envelope = { from: string; to: string }

function hintsAtSender(reason: string, words: string, envelope: Envelope | undefined): boolean {
  const named: string[] = reason.toLowerCase().match(/[^\s<>"':;,()[\]]+/g) ?? []
  const names = (address: string) =>
    named.some((word) => word.replace(/\.+$/, '') === address.toLowerCase())
  if (envelope && names(envelope.from) && !names(envelope.to)) return true
  return HINTS_AT_SENDER.test(words)
}

/** Built from fixed words and codes alone, since the server's own words can name the recipient. */
function causeOf(error: unknown, fault: string | undefined): string {
  const { code, responseCode } = isRecord(error) ? error : {}
  const wasAnswered = typeof responseCode === 'number'
  const socketCode = /\b(?:connect|read|write|getaddrinfo) (E[A-Z_]{3,20})(?: |$)/.exec(
    messageOf(error),
  )?.[1]
  const ownCode = typeof code === 'string' && /^E[A-Z_]{2,20}$/.test(code) ? code : undefined
  const shown = wasAnswered ? responseCode : (socketCode ?? ownCode)
  const usual = wasAnswered ? 'refuses to take mail' : 'is out of reach'
  const what = code === 'ETLS' ? 'offers no working STARTTLS' : (fault ?? usual)
  return `The mail server ${what}${shown ? ` (${shown})` : ''}.`
}

export function refusalFrom(error: unknown, envelope?: Envelope): Refusal {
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
  const status = responseCode < 500 ? 'deferred' : 'failed'
  const isOfAddress = command === 'RCPT TO'
  // After DATA, a full or disabled mailbox is as likely to be the sender's.
  const explanations = [UNKNOWN_MAILBOX, ABOUT_CONTENT, ...(isOfAddress ? ABOUT_MAILBOX : [])]
  const isExplained = explanations.some((pattern) => pattern.test(words))
  if (!isExplained || hintsAtSender(reason, words, envelope))
    return { status, reason, unexplained: isOfAddress ? 'address' : 'message' }
  const isUnknownMailbox = status === 'failed' && isOfAddress && UNKNOWN_MAILBOX.test(words)
  return { status, reason, isUnknownMailbox }
}

/** nodemailer can list a refused recipient in its result instead of throwing. */
export function refusalIn(result: unknown, envelope?: Envelope): Refusal | undefined {
  const { rejected, rejectedErrors } = isRecord(result) ? result : {}
  if (!Array.isArray(rejected) || rejected.length === 0) return undefined
  return Array.isArray(rejectedErrors)
    ? refusalFrom(rejectedErrors[0], envelope)
    : { status: 'failed', reason: 'The mail server refused the address.' }
}

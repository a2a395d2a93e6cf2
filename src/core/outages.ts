// Faults that pass once an operator or time has mended them, told apart from faults in the code.
import { ChanceryError, type ErrorCode, isChanceryError } from './errors.ts'

type Fault = Partial<
  Error & { code: unknown; severity: string; query: string; originalError: unknown }
>

const LOOK_FIRST = 'If this was a change, look first whether it was saved.'

const OUTAGES = {
  away: [
    'database.unavailable',
    `The database is out of reach. Try again in a moment. ${LOOK_FIRST}`,
  ],
  silent: [
    'database.unavailable',
    `The database does not answer. Try again in a moment. ${LOOK_FIRST}`,
  ],
  noConnection: [
    'database.no_connection',
    `Every connection to the database is in use. Try again in a moment. ${LOOK_FIRST}`,
  ],
  locked: [
    'database.locked',
    'This waited too long for a lock that other work holds in the database. Try again in a moment.',
  ],
  slow: [
    'database.slow',
    'A statement took the database too long, and was cancelled. Try again later, or ask for less at once.',
  ],
} satisfies Record<string, [ErrorCode, string]>

export type OutageReason = keyof typeof OUTAGES

export const outageFor = (reason: OutageReason) =>
  new ChanceryError(OUTAGES[reason][0], OUTAGES[reason][1])

/** What the driver throws for a wait that met its limit. No `ChanceryError`, which would pass for a refusal. */
export type WaitLimitError = Error & { reason: OutageReason }

export const waitLimitError = (reason: OutageReason): WaitLimitError =>
  Object.assign(new Error(OUTAGES[reason][1]), { name: 'WaitLimitError', reason })

/** Limits that the host has set: `lock_timeout`, `statement_timeout` and the driver's `query_timeout`. */
function limitOfHost({ code, severity, message }: Fault): OutageReason | undefined {
  if (severity && code === '55P03') return 'locked'
  if ((severity && code === '57014') || message === 'Query read timeout') return 'slow'
  return undefined
}

/** ENOSPC and EDQUOT are the system's, and 53100 is Postgres's. */
const NO_SPACE = ['ENOSPC', 'EDQUOT', '53100']
/** Connection faults, a server that is stopping or starting, and one with no connection to spare. */
const SERVER_AWAY = /^(08(?!P01)|57P0[1-3]|53300)/
/** The driver gives these no code. */
const CONNECTION_LOST = /^Connection terminated|is not queryable$|when trying to connect$/
/** Payload's adapter keeps only the words of the cause. */
const NO_TRANSACTION = 'Error: cannot begin transaction'

function isConnectionFault({ code, severity, message = '' }: Fault): boolean {
  if (severity) return SERVER_AWAY.test(String(code))
  return /^E(?!RR_)[A-Z_]+$/.test(String(code)) || CONNECTION_LOST.test(message)
}

/** The answer to give if `error` comes from a full disk, or from a database that is away or too slow. */
export function asOutage(error: unknown): ChanceryError | undefined {
  if (isChanceryError(error)) return error.code.startsWith('database.') ? error : undefined
  if (typeof error !== 'object' || error === null) return undefined
  const { name, code, query, message, cause, originalError }: Fault = error
  const reason = name === 'WaitLimitError' ? (error as WaitLimitError).reason : limitOfHost(error)
  if (reason) return outageFor(reason)
  if (NO_SPACE.includes(String(code))) {
    return new ChanceryError(
      'storage.full',
      "The server's disk is full, and nothing was changed. Ask a system admin to free some space.",
    )
  }
  // A refused connection is the database's only if a query met it.
  if ((query && cause && isConnectionFault(cause)) || message?.startsWith(NO_TRANSACTION))
    return outageFor('away')
  return asOutage(originalError ?? cause)
}

// Faults that pass once an operator or time has mended them, told apart from faults in the code.
import { ChanceryError, isChanceryError } from './errors.ts'

type Fault = Partial<
  Error & { code: unknown; severity: string; query: string; originalError: unknown }
>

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

/** The answer to give if `error` comes from a full disk, or from a database that is away. */
export function asOutage(error: unknown): ChanceryError | undefined {
  if (isChanceryError(error)) return error.code === 'database.unavailable' ? error : undefined
  if (typeof error !== 'object' || error === null) return undefined
  const { code, query, message, cause, originalError }: Fault = error
  if (NO_SPACE.includes(String(code))) {
    return new ChanceryError(
      'storage.full',
      "The server's disk is full, and nothing was changed. Ask a system admin to free some space.",
    )
  }
  // A refused connection is the database's only if a query met it.
  if ((query && cause && isConnectionFault(cause)) || message?.startsWith(NO_TRANSACTION)) {
    return new ChanceryError(
      'database.unavailable',
      'The database is out of reach. Try again in a moment. If this was a change, look first whether it was saved.',
    )
  }
  return asOutage(originalError ?? cause)
}

import { APIError } from 'payload'

export const STATUS_BY_CODE = {
  'access.denied': 403,
  'acknowledgement.not_current': 409,
  'acknowledgement.not_opened': 409,
  'acknowledgement.reminded_recently': 429,
  'auth.provider_required': 403,
  'auth.required': 401,
  'bulk.too_many': 400,
  'campaign.key_reused': 409,
  'campaign.wrong_state': 409,
  'database.locked': 503,
  'database.no_connection': 503,
  'database.slow': 503,
  'database.unavailable': 503,
  'file.infected': 415,
  'file.lost': 410,
  'file.missing': 404,
  'file.not_scanned': 409,
  'file.quota_exceeded': 413,
  'file.range_invalid': 416,
  'file.store_unavailable': 503,
  'file.too_large': 413,
  'file.type_refused': 415,
  'id.malformed': 400,
  'input.invalid': 400,
  'input.too_large': 413,
  'link.invalid': 404,
  'link.password_required': 401,
  'link.too_many_attempts': 429,
  'member.last_admin': 409,
  'member.required': 403,
  'node.being_purged': 409,
  'node.cycle': 409,
  'node.in_trash': 409,
  'node.not_found': 404,
  'node.parent_kind': 400,
  'node.retained': 409,
  'node.stale_revision': 409,
  'node.too_deep': 400,
  'path.ambiguous': 409,
  'plugin.off': 404,
  'preview.busy': 503,
  'preview.no_such_page': 404,
  'preview.too_many': 429,
  'preview.unavailable': 415,
  'query.refused': 400,
  'record.immutable': 403,
  'record.not_found': 404,
  'request.already_decided': 409,
  'request.already_pending': 409,
  'signature.invalid': 401,
  'storage.full': 507,
  'upload.malformed': 400,
  'write.conflict': 409,
} as const

export type ErrorCode = keyof typeof STATUS_BY_CODE

/** A refusal with a stable `code`, and a message that names the cause and the cure. */
export class ChanceryError extends APIError<{ code: ErrorCode }> {
  readonly code: ErrorCode

  constructor(code: ErrorCode, message: string) {
    super(message, STATUS_BY_CODE[code], { code }, true)
    // Minifiers rename classes, and Payload picks the log level by name.
    this.name = 'ChanceryError'
    this.code = code
  }
}

/** Use this and not `instanceof`, since Next may load the class more than once. */
export function isChanceryError(error: unknown): error is ChanceryError {
  return error instanceof Error && error.name === 'ChanceryError'
}

export function invalid(message: string): ChanceryError {
  return new ChanceryError('input.invalid', message)
}

/** What Postgres refuses because of the request, and not because of a fault. */
export function asRefusal(error: unknown): ChanceryError | undefined {
  if (isChanceryError(error)) return error
  if (typeof error !== 'object' || error === null) return undefined
  const {
    severity,
    code,
    name,
    message,
    cause,
  }: Partial<Error & { severity: string; code: string }> = error
  const state = severity ? String(code) : ''
  if (name === 'SyntaxError') return invalid('The body is not valid JSON.')
  if (name === 'URIError') return invalid('The address has a malformed % escape.')
  if (state === '42702')
    return invalid('A JSON field cannot be filtered through this relationship.')
  if (state.startsWith('22')) return invalid(`A value is not valid: ${message}.`)
  if (state === '23503')
    return invalid('A record that this refers to does not exist. Check the ids.')
  if (state === '40P01' || state === '40001') {
    return new ChanceryError(
      'write.conflict',
      'This ran into another change, and nothing was saved. Try again.',
    )
  }
  return asRefusal(cause)
}

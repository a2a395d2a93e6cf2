import { STATUS_BY_CODE } from '../../core/errors.ts'
import { type Answer, asJson, type Schema, schemaRef } from './spec.ts'

const NAMES = {
  400: 'BadInput',
  401: 'NotSignedIn',
  403: 'Denied',
  404: 'NotFound',
  default: 'OtherError',
}

export const ERROR_SCHEMA: Schema = {
  type: 'object',
  required: ['errors'],
  properties: {
    success: { const: false, description: 'Only under the notification routes' },
    code: { type: 'string', description: 'The same as that of each error' },
    errors: {
      type: 'array',
      items: {
        type: 'object',
        required: ['message'],
        properties: { message: { type: 'string' }, code: { type: 'string' } },
      },
    },
  },
}

function codesFor(wanted: string): string {
  const codes = Object.entries(STATUS_BY_CODE).filter(([, status]) =>
    wanted === 'default' ? !(status in NAMES) : String(status) === wanted,
  )
  return codes.map(([code, status]) => `\`${code}\` (${status})`).join(', ')
}

export const ERROR_ANSWERS: Record<string, Answer> = Object.fromEntries(
  Object.entries(NAMES).map(([status, name]) => [
    name,
    { description: `Codes: ${codesFor(status)}`, content: asJson(schemaRef('Error')) },
  ]),
)

/** What any route that answers in JSON may refuse with. */
export const REFUSALS: Record<string, Answer> = Object.fromEntries(
  Object.entries(NAMES).map(([status, name]) => [
    status,
    { $ref: `#/components/responses/${name}` },
  ]),
)

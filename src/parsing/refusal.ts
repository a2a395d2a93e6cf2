import { CAPS } from './caps.ts'
import type { Failure } from './types.ts'

/** An error whose message is meant for users. No other error's message leaves the process. */
export class Refusal extends Error {
  readonly status: Failure['status']

  constructor(status: Failure['status'], reason: string) {
    super(reason)
    this.status = status
  }
}

export const locked = () => new Refusal('encrypted', 'The file is protected by a password.')

export const unsupported = () => new Refusal('unsupported', 'Files of this type cannot be read.')

export const damaged = () =>
  new Refusal('failed', 'The file is damaged, incomplete or not of the type that it claims.')

export const tooDeep = () =>
  new Refusal('failed', `The file nests its content more than ${CAPS.depth} levels deep.`)

export function toFailure(error: unknown): Failure {
  const { status, message } = error instanceof Refusal ? error : damaged()
  return { status, reason: message }
}

import type { AuditEvent } from '../audit/record.ts'
import type { OidcFailure } from '../core/oidc.ts'

export class SignInRefusal extends Error {
  readonly reason: OidcFailure
  /** The existing account that the attempt was aimed at. */
  readonly account: AuditEvent['actor']

  /** `message` is for the log. The person is told only the reason. */
  constructor(reason: OidcFailure, message: string, account: AuditEvent['actor'] = null) {
    super(message)
    this.reason = reason
    this.account = account
  }
}

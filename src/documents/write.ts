import type { PayloadRequest } from 'payload'

/** A write to one record, whichever way it arrived. */
export type Write = {
  req: PayloadRequest
  /** As the caller sent it. */
  data: Record<string, unknown>
  /** Host code with `overrideAccess`. Invariants and the audit log apply to it all the same. */
  isTrusted: boolean
  /** The caller passed `trash: true`. */
  inTrash: boolean
}

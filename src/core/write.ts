import type { PayloadRequest } from 'payload'

import type { Id } from './types.ts'

/** A write to one record, whichever way it arrived. */
export type Write = {
  req: PayloadRequest
  /** As the caller sent it. */
  data: Record<string, unknown>
  /** Host code with `overrideAccess`. Invariants and the audit log apply to it all the same. */
  isTrusted: boolean
  /** The caller passed `trash: true`. */
  inTrash: boolean
  /** The caller passed `draft: true`, as an autosave does. */
  isDraft: boolean
}

type Data = Record<string, unknown>

/** Each parses and authorises one kind of write, and gives the data that Payload is to store. */
export type WriteRules = {
  create: (write: Write) => Promise<Data>
  update: (write: Write, id: Id) => Promise<Data>
  delete: (write: Write, id: Id) => Promise<unknown>
}

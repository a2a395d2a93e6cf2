import type { AccessRequestDoc, Id } from './types.ts'
import type { Level } from './vocabulary.ts'

export type EndingGrant = {
  id: Id
  user: Id
  node: Id
  nodeName: string
  level: Level
  expiresAt: string
}

/** What the documents half announces, without knowing who listens. */
export type DocumentEvent =
  | { type: 'request.made'; request: AccessRequestDoc }
  | { type: 'request.decided'; request: AccessRequestDoc }
  | { type: 'grant.ending'; grant: EndingGrant }

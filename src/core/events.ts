import type { AccessRequestDoc, Id } from './types.ts'
import type { Level } from './vocabulary.ts'

export type GrantSummary = {
  id: Id
  node: Id
  nodeName: string
  level: Level
  user?: Id | null
  role?: Id | null
  department?: Id | null
  grantedBy?: Id | null
  startsAt?: string | null
  expiresAt?: string | null
}

export type EndedRetention = { id: Id; name: string; owner: Id | null; retainUntil: string }

/** A node that is new in its place, or has a new version. */
export type ArrivedNode = { id: Id; parent: Id | null; isNew: boolean; movedFrom?: Id | null }

/** What the documents half announces, without knowing who listens. */
export type DocumentEvent =
  | { type: 'request.made' | 'request.decided'; request: AccessRequestDoc }
  | { type: 'grant.made' | 'grant.ending'; grant: GrantSummary }
  | { type: 'retention.ended'; node: EndedRetention }
  | { type: 'node.arrived'; node: ArrivedNode }

// What the routes behind acknowledgements answer.
import type { Breadcrumb, Id } from './types.ts'

export type Reader = { user: Id; name: string; email: string | null; department: string | null }

/** That someone has read a version. The person is described as they were at the time. */
export type Acknowledgement = Reader & {
  node: Id
  version: number
  checksum: string
  acknowledgedAt: string
}

export type OutstandingReader = Reader & { dueAt: string | null; isOverdue: boolean }

/** `acknowledged` also counts those who were not asked, or are no longer. */
export type AcknowledgementTotals = Record<
  'expected' | 'acknowledged' | 'outstanding' | 'overdue',
  number
>

export type AcknowledgementRequest = {
  id: number
  askedBy: Id
  askedByName: string | null
  message: string | null
  /** The names of the roles, departments and people that it was narrowed to. Null if it was not. */
  narrowedTo: string[] | null
  createdAt: string
  /** A new version moves a due date that has passed. */
  dueAt: string | null
  firstDueAt: string | null
  remindedAt: string | null
  closedAt: string | null
  /** The worker has yet to write down whom to tell. */
  isPreparing: boolean
  /** The emails that ask for the current version. */
  emails: Record<'queued' | 'sent' | 'failed' | 'skipped', number>
}

export type AcknowledgementProgress = {
  version: number
  /** The latest version that is not minor. Confirming it, or a later one, counts. */
  requiredVersion: number
  acknowledged: Acknowledgement[]
  outstanding: OutstandingReader[]
  totals: AcknowledgementTotals
  byDepartment: (AcknowledgementTotals & { department: string | null })[]
  requests: AcknowledgementRequest[]
  page: number
  hasNextPage: boolean
}

/** Something that a member has been asked to read, and has not acknowledged. */
export type ToRead = Omit<Breadcrumb, 'id'> & {
  node: Id
  version: number
  askedByName: string | null
  message: string | null
  dueAt: string | null
  isOverdue: boolean
}

export type OwnAcknowledgement = { owed: ToRead | null; acknowledgement: Acknowledgement | null }

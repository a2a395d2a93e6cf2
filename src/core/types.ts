import type {
  Abilities,
  Duration,
  EffectiveVisibility,
  IndexStatus,
  Kind,
  Level,
  MemberStatus,
  NodeStatus,
  RequestableLevel,
  RequestStatus,
  Visibility,
} from './vocabulary.ts'

/** A number, or a string on a site with UUID ids. */
export type Id = number | string

/** An id, or the record itself where Payload populated it. */
export type Ref = Id | { id: Id }

type Stored = { id: Id; createdAt: string; updatedAt: string }

/** The `chancery` group on a user. */
export type Membership = {
  admin?: boolean | null
  status?: MemberStatus | null
  roles?: Ref[] | null
  department?: Ref | null
  quota?: number | null
}

export type NodeDoc = Stored & {
  name: string
  kind: Kind
  parent: Ref | null
  order: number | null
  description: string | null
  tags: string[]
  category: string | null
  status: NodeStatus
  department: Ref | null
  metadata: Record<string, unknown> | null
  isTemplate: boolean
  owner: Ref | null
  visibility: Visibility
  inheritPermissions: boolean
  retainUntil: string | null
  legalHold: boolean
  content?: string | null
  contentHtml?: string | null
  /** A note's autosaved text, until it is saved as `content`. Only its editors get it. */
  draftContent?: string | null
  createdBy: Ref | null
  /** The member whose personal cabinet this is. */
  personalFor: Ref | null
  effectiveVisibility: EffectiveVisibility
  abilities: Abilities
  locked: false
  version: number | null
  revision: number
  fileName: string | null
  fileSize: number | null
  fileType: string | null
  checksum: string | null
  indexStatus: IndexStatus | null
  /** Why the content is not indexed, or what part of it is not. */
  indexNote: string | null
  deletedAt: string | null
}

/** All that a member learns of a private node that they cannot view. */
export type LockedStub = { id: Id; name: string; kind: Kind; locked: true }

export type Breadcrumb = { id: Id; name: string; kind: Kind }

export type Page = { totalDocs: number; page: number; hasNextPage: boolean }

export type Listing = Page & {
  items: (NodeDoc | LockedStub)[]
  breadcrumbs: Breadcrumb[]
  /** Whether the caller may add to this parent, or make a cabinet if it is the root. */
  canCreate: boolean
}

export type FileFacts = { fileName: string; fileSize: number; fileType: string; checksum: string }

export type Version = { [Fact in keyof FileFacts]: FileFacts[Fact] | null } & {
  version: number
  note: string | null
  minor: boolean
  createdBy: Id | null
  createdByName: string | null
  createdAt: string
}

export type Uploaded = { doc: NodeDoc; duplicates: { id: Id; name: string }[] }

export type GrantDoc = Stored & {
  node: Ref
  user: Ref | null
  role: Ref | null
  department: Ref | null
  level: Level
  startsAt: string | null
  expiresAt: string | null
  conditions: string[] | null
  grantedBy: Ref | null
  /** The approved request that made this grant. */
  request: Ref | null
}

export type AccessRequestDoc = Stored & {
  node: Ref
  /** The node's name when it was asked for, which the requester may not be able to read. */
  nodeName: string
  user: Ref
  requestedLevel: RequestableLevel
  duration: Duration
  justification: string
  status: RequestStatus
  grantedLevel: RequestableLevel | null
  grantedDuration: Duration | null
  responseNote: string | null
  respondedBy: Ref | null
  respondedAt: string | null
  expiresAt: string | null
}

export type ReasonSource =
  | 'systemAdmin'
  | 'public'
  | 'owner'
  | 'departmentAdmin'
  | 'userGrant'
  | 'roleGrant'
  | 'departmentGrant'

/** One cause of a member's access to a node. */
export type Reason = {
  source: ReasonSource
  /** Null for `public`, which gives view, download and print. */
  level: Level | null
  /** The node that it comes from. Null for a system admin, or if the caller cannot view it. */
  node: Id | null
  nodeName: string | null
  /** The name of the role or department through which it applies. */
  through: string | null
  grant: Id | null
  expiresAt: string | null
  conditions: string[]
}

export type Explanation = { abilities: Abilities; reasons: Reason[] }

export type PersonWithAccess = Explanation & { user: Id; name: string; email: string | null }

export type AuditVerdict = {
  ok: boolean
  /** How many entries were found intact. */
  checked: number
  /** Keep this outside the database, and pass it to a later check. */
  head: string
  /** The id of the first entry that was changed, removed or added, where one can be named. */
  firstBad: Id | null
  problem: string | null
}

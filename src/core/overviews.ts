// What the routes behind search, the personal lists and the inbox answer.
import type { Id, NodeDoc, Page } from './types.ts'

/** A snippet is escaped HTML whose only tag is `<mark>`. */
export type Highlight = { field: string; snippet: string }

export type FoundNode = NodeDoc & { highlights?: Highlight[] }

export type FacetName = 'kind' | 'category' | 'status' | 'format' | 'owner' | 'department' | 'tag'
export type Facets = Record<FacetName, { value: string | number; count: number }[]>

export type SearchResult = Page & {
  items: (NodeDoc & { highlights: Highlight[] })[]
  facets: Facets
}

export type Breakdown = { value: string | null; count: number; bytes: number }[]

export type PersonalOverview = Record<
  'owned' | 'recent' | 'shared' | 'favourites' | 'mostOpened',
  NodeDoc[]
> & {
  usage: { used: number; byType: Breakdown; byMonth: Breakdown }
  quota: number | null
}

export type DocumentAnalytics = Record<
  'totalDocuments' | 'totalNotes' | 'storageUsed' | 'activeUsers',
  number
> &
  Record<'byType' | 'byMonth' | 'byStatus' | 'byVisibility' | 'byDepartment', Breakdown>

export type InboxItem = {
  id: Id
  /** Null for the system's own messages. An unread item of a campaign is an announcement. */
  campaign: Id | null
  category: string
  title: string
  body: string
  url: string | null
  imageUrl: string | null
  read: boolean
  createdAt: string
}

export type Inbox = { items: InboxItem[]; unread: number; page: number; hasNextPage: boolean }

/** Null means every category, or every channel. */
export type OptOut = { category: string | null; channel: string | null }

export type Preferences = {
  optOuts: OptOut[]
  timezone: string | null
  quietHours: { start: string | null; end: string | null }
}

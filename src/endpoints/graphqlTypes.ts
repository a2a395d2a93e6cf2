import { ABILITIES } from '../core/vocabulary.ts'
import type { GraphqlKit } from './graphqlKit.ts'
import { readingTypes } from './readingTypes.ts'

function documentTypes(kit: GraphqlKit) {
  const { boolean, float, id, int, ints, json, list, node, object, recordOf, string, strings } = kit
  const page = { totalDocs: int, page: int, hasNextPage: boolean }
  const reason = object('Reason', {
    source: string,
    level: string,
    node: id,
    nodeName: string,
    through: string,
    grant: id,
    expiresAt: string,
    conditions: list(string),
  })
  const abilities = object(
    'Abilities',
    Object.fromEntries(ABILITIES.map((name) => [name, boolean])),
  )
  const explanation = { abilities, reasons: list(reason) }
  const breadcrumb = object('Breadcrumb', { id, name: string, kind: string })
  const person = object('Person', { user: id, name: string, email: string, ...explanation })

  const nodes = list(node)
  const breakdown = list(object('Breakdown', { value: string, count: int, bytes: float }))
  const highlight = object('Highlight', strings('field', 'snippet'))
  const version = object('Version', {
    version: int,
    minor: boolean,
    createdBy: id,
    fileSize: float,
    ...strings('note', 'createdByName', 'createdAt', 'fileName', 'fileType', 'checksum'),
  })
  const bulkError = object('BulkError', { status: int, ...strings('code', 'message') })

  return {
    Listing: object('Listing', {
      items: list(node),
      breadcrumbs: list(breadcrumb),
      canCreate: boolean,
      ...page,
    }),
    OpenedNode: object('OpenedNode', { doc: node, key: string, link: string }),
    NodeResult: object('NodeResult', { doc: node }),
    Uploaded: object('Uploaded', {
      doc: node,
      duplicates: list(object('Duplicate', { id, name: string })),
    }),
    RequestResult: object('RequestResult', { doc: recordOf('requests') }),
    Explanation: object('Explanation', explanation),
    People: object('People', { people: list(person), ...page }),
    SiteStatus: object('SiteStatus', {
      warnings: list(object('SiteWarning', strings('code', 'message'))),
    }),
    AuditVerdict: object('AuditVerdict', {
      ok: boolean,
      checked: int,
      head: string,
      firstBad: id,
      problem: string,
    }),
    SearchResult: object('SearchResult', {
      items: list(object('Hit', { highlights: list(highlight) }, node)),
      facets: json,
      ...page,
    }),
    Copied: object('Copied', { doc: node, skipped: list(breadcrumb) }),
    Versions: object('Versions', { versions: list(version) }),
    Diff: object('Diff', {
      ...ints('from', 'to'),
      changes: list(object('Change', strings('type', 'text'))),
    }),
    Favourite: object('Favourite', { id, favourite: boolean }),
    Link: object('Link', { id, url: string }),
    Removal: object('Removal', { ...ints('revoked', 'transferred'), remaining: list(reason) }),
    Transfer: object('Transfer', ints('transferred')),
    BulkResults: object('BulkResults', {
      results: list(
        object('BulkResult', {
          id,
          ok: boolean,
          doc: node,
          skipped: list(breadcrumb),
          error: bulkError,
        }),
      ),
    }),
    Overview: object('Overview', {
      owned: nodes,
      recent: nodes,
      shared: nodes,
      favourites: nodes,
      mostOpened: nodes,
      usage: object('Usage', { used: float, byType: breakdown, byMonth: breakdown }),
      quota: float,
    }),
    Trash: object('Trash', { items: nodes, ...page }),
    DocumentAnalytics: object('DocumentAnalytics', {
      ...ints('totalDocuments', 'totalNotes', 'activeUsers'),
      storageUsed: float,
      byType: breakdown,
      byMonth: breakdown,
      byStatus: breakdown,
      byVisibility: breakdown,
      byDepartment: breakdown,
    }),
  }
}

function notificationTypes(kit: GraphqlKit) {
  const { boolean, float, id, int, ints, json, list, object, string, strings } = kit
  const counts = ints(
    'queued',
    'sent',
    'failed',
    'skipped',
    'reached',
    'opened',
    'clicked',
    'unsubscribed',
  )
  const rate = object('Rate', { rate: float, low: float, high: float })
  const inboxItem = object('InboxItem', {
    id,
    campaign: id,
    read: boolean,
    ...strings('category', 'title', 'body', 'url', 'imageUrl', 'createdAt'),
  })

  return {
    Receipt: object('Receipt', {
      id,
      message: string,
      estimatedReach: int,
      warnings: list(string),
    }),
    CampaignState: object('CampaignState', { id, status: string }),
    Categories: list(
      object('Category', { ...strings('label', 'value', 'description'), essential: boolean }),
    ),
    Templates: list(
      object('Template', {
        ...strings('label', 'value', 'subject', 'content', 'pushTitle', 'pushBody'),
        variables: list(string),
      }),
    ),
    Segments: list(
      object('Segment', { ...strings('label', 'value', 'description'), criteria: json }),
    ),
    Channels: list(object('Channel', { name: string, isConfigured: boolean })),
    MessagePreview: object('MessagePreview', {
      content: object('MessageContent', {
        ...strings('title', 'body', 'url', 'imageUrl', 'unsubscribeUrl'),
        email: object('EmailContent', strings('subject', 'html', 'text')),
      }),
      problem: string,
    }),
    AudiencePreview: object('AudiencePreview', {
      users: list(
        object('Recipient', {
          id,
          ...strings('name', 'email', 'segment', 'status', 'registeredAt'),
        }),
      ),
      ...ints('totalCount', 'previewCount'),
      warnings: list(string),
    }),
    TestOutcome: object('TestOutcome', {
      message: string,
      results: list(object('TestResult', strings('channel', 'status', 'message'))),
    }),
    CampaignAnalytics: object('CampaignAnalytics', {
      ...strings('status', 'statusReason'),
      ...counts,
      byChannel: list(object('ChannelCounts', { channel: string, ...counts })),
      byVariant: list(
        object('VariantCounts', { variant: string, ...counts, openRate: rate, clickRate: rate }),
      ),
      byLink: list(object('LinkCounts', { url: string, clicked: int })),
      byHour: list(object('HourCounts', { hour: string, ...ints('sent', 'opened', 'clicked') })),
      byReason: list(object('ReasonCounts', { ...strings('status', 'reason'), count: int })),
    }),
    Inbox: object('Inbox', {
      items: list(inboxItem),
      unread: int,
      page: int,
      hasNextPage: boolean,
    }),
    Preferences: object('Preferences', {
      optOuts: list(object('OptOut', strings('category', 'channel'))),
      timezone: string,
      quietHours: object('QuietHours', strings('start', 'end')),
    }),
    Device: object('Device', { token: string }),
  }
}

export const buildResultTypes = (kit: GraphqlKit) => ({
  Json: kit.json,
  ...documentTypes(kit),
  ...readingTypes(kit),
  ...notificationTypes(kit),
})

export type ResultType = keyof ReturnType<typeof buildResultTypes>

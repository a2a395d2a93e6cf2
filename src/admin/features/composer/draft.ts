// The composer's form, and how it maps to and from a campaign.
import type { DefaultTypedEditorState } from '@payloadcms/richtext-lexical'
import { DateTime } from 'luxon'

import { mapValues } from '../../../core/objects.ts'
import type { Id } from '../../../core/types.ts'
import type {
  AUDIENCE_TYPES,
  CampaignStatus,
  DELIVERY_TYPES,
  Priority,
} from '../../../core/vocabulary.ts'

export const FORMATS = ['rich', 'html'] as const

export type Texts = Record<
  | 'emailSubject'
  | 'emailContent'
  | 'callToActionText'
  | 'callToActionUrl'
  | 'pushTitle'
  | 'pushBody'
  | 'pushImageUrl',
  string
>

/** Holds both formats, so that switching between them loses neither. */
export type MessageText = Texts & {
  format: (typeof FORMATS)[number]
  emailBody: DefaultTypedEditorState | undefined
}

type Settings = {
  title: string
  category: string
  channels: string[]
  priority: Priority
  audienceType: (typeof AUDIENCE_TYPES)[number]
  userSegments: string[]
  node: Id | null
  registrationPeriod: string
  excludeUnsubscribed: boolean
  respectDoNotDisturb: boolean
  selectedTemplate: string
  variables: Record<string, unknown>
  enableTracking: boolean
  enableAbTesting: boolean
  abTestSplit: number
  deliveryType: (typeof DELIVERY_TYPES)[number]
  timezone: string
  /** On the clocks of `timezone`, as is `expiresAt`. */
  scheduledAt: string
  expiresAt: string
}

/** What only the API can set for variant B. The form shows none of it, and keeps it. */
type BasisOfB = Sparse<
  Pick<Settings, 'selectedTemplate' | 'variables'> & { contentType: 'new' | 'template' }
>

export type Draft = Settings & {
  specificUsers: string
  A: MessageText
  B: MessageText
  basisOfB: BasisOfB
}
export type DraftProps = { draft: Draft; change: (changes: Partial<Draft>) => void }

type Sparse<Fields> = { [Name in keyof Fields]?: Fields[Name] | null }
type StoredMessage = Sparse<Omit<MessageText, 'format'>>
export type StoredDraft = StoredMessage &
  Sparse<
    Settings & {
      contentType: 'new' | 'template'
      specificUsers: string | Id[]
      variantB: StoredMessage & BasisOfB
    }
  > & {
    status?: CampaignStatus
  }

const messageFrom = (stored: StoredMessage): MessageText => ({
  emailSubject: stored.emailSubject ?? '',
  emailContent: stored.emailContent ?? '',
  callToActionText: stored.callToActionText ?? '',
  callToActionUrl: stored.callToActionUrl ?? '',
  pushTitle: stored.pushTitle ?? '',
  pushBody: stored.pushBody ?? '',
  pushImageUrl: stored.pushImageUrl ?? '',
  format: stored.emailContent ? 'html' : 'rich',
  emailBody: stored.emailBody ?? undefined,
})

/** Everyone gets a campaign only if someone chose that. */
function impliedAudience({ node, userSegments }: StoredDraft): Draft['audienceType'] {
  if (node) return 'readers'
  return userSegments?.length ? 'segmented' : 'specific'
}

export function draftFrom(stored: StoredDraft): Draft {
  const timezone = stored.timezone ?? DateTime.local().zoneName
  const { contentType, selectedTemplate, variables } = stored.variantB ?? {}
  const onClocks = (time: string | null | undefined) =>
    time ? DateTime.fromISO(time, { zone: timezone }).toFormat("yyyy-MM-dd'T'HH:mm") : ''
  return {
    title: stored.title ?? '',
    category: stored.category ?? '',
    channels: stored.channels ?? ['email', 'inApp'],
    priority: stored.priority ?? 'medium',
    audienceType: stored.audienceType ?? impliedAudience(stored),
    specificUsers: [stored.specificUsers ?? []].flat().join('\n'),
    userSegments: stored.userSegments ?? [],
    node: stored.node ?? null,
    registrationPeriod: stored.registrationPeriod?.replace(/d$/, '') ?? 'all',
    excludeUnsubscribed: stored.excludeUnsubscribed ?? true,
    respectDoNotDisturb: stored.respectDoNotDisturb ?? true,
    selectedTemplate: stored.contentType === 'new' ? '' : (stored.selectedTemplate ?? ''),
    variables: stored.variables ?? {},
    enableTracking: stored.enableTracking ?? false,
    enableAbTesting: stored.enableAbTesting ?? false,
    abTestSplit: stored.abTestSplit ?? 50,
    deliveryType: stored.deliveryType ?? (stored.scheduledAt ? 'scheduled' : 'immediate'),
    timezone,
    scheduledAt: onClocks(stored.scheduledAt),
    expiresAt: onClocks(stored.expiresAt),
    A: messageFrom(stored),
    B: messageFrom(stored.variantB ?? {}),
    basisOfB: { contentType, selectedTemplate, variables },
  }
}

/** An emptied editor still holds a paragraph, which would override a template's message. */
const hasWords = (body: MessageText['emailBody']) =>
  /"text":"\s*[^\s"]/.test(JSON.stringify(body ?? ''))

export const messageFieldsOf = ({ format, emailBody, ...texts }: MessageText) => ({
  ...mapValues(texts, (value) => (value.trim() ? value : null)),
  ...(format === 'rich' && { emailContent: null }),
  emailBody: format === 'rich' && hasWords(emailBody) ? emailBody : null,
})

export const audienceOf = (draft: Draft) => ({
  category: draft.category,
  channels: draft.channels,
  audienceType: draft.audienceType,
  specificUsers: draft.audienceType === 'specific' ? draft.specificUsers : null,
  userSegments: draft.audienceType === 'segmented' ? draft.userSegments : [],
  node: draft.audienceType === 'readers' ? draft.node : null,
  registrationPeriod: draft.registrationPeriod,
  excludeUnsubscribed: draft.excludeUnsubscribed,
})

export const contentOf = (draft: Draft) => ({
  ...messageFieldsOf(draft.A),
  title: draft.title.trim(),
  category: draft.category,
  channels: draft.channels,
  contentType: draft.selectedTemplate ? ('template' as const) : ('new' as const),
  selectedTemplate: draft.selectedTemplate,
  variables: draft.variables,
  enableAbTesting: draft.enableAbTesting,
  variantB: draft.enableAbTesting ? { ...draft.basisOfB, ...messageFieldsOf(draft.B) } : null,
})

export const campaignOf = (draft: Draft) => ({
  ...contentOf(draft),
  ...audienceOf(draft),
  priority: draft.priority,
  respectDoNotDisturb: draft.respectDoNotDisturb,
  enableTracking: draft.enableTracking,
  abTestSplit: draft.abTestSplit,
  deliveryType: draft.deliveryType,
  timezone: draft.timezone,
  scheduledAt: draft.deliveryType === 'scheduled' ? draft.scheduledAt : null,
  expiresAt: draft.expiresAt,
})

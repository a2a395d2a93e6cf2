// The fixed words of the product. Pure data, so the admin panel can share it.

export const KINDS = ['cabinet', 'drawer', 'folder', 'document', 'note'] as const
export type Kind = (typeof KINDS)[number]

export const PARENT_KINDS: Record<Kind, readonly Kind[]> = {
  cabinet: [],
  drawer: ['cabinet'],
  folder: ['cabinet', 'drawer', 'folder'],
  document: ['cabinet', 'drawer', 'folder', 'note'],
  note: ['cabinet', 'drawer', 'folder', 'note'],
}

export const NODE_STATUSES = ['draft', 'review', 'approved', 'archived'] as const
export type NodeStatus = (typeof NODE_STATUSES)[number]

export const EFFECTIVE_VISIBILITIES = ['public', 'private', 'personal'] as const
export type EffectiveVisibility = (typeof EFFECTIVE_VISIBILITIES)[number]

export const VISIBILITIES = ['inherit', ...EFFECTIVE_VISIBILITIES] as const
export type Visibility = (typeof VISIBILITIES)[number]

export const INDEX_STATUSES = ['pending', 'indexed', 'encrypted', 'unsupported', 'failed'] as const
export type IndexStatus = (typeof INDEX_STATUSES)[number]

export const ABILITIES = ['view', 'download', 'print', 'edit', 'manage', 'share'] as const
export type Ability = (typeof ABILITIES)[number]
export type Abilities = Record<Ability, boolean>

export const REQUESTABLE_LEVELS = ['view', 'download', 'print', 'edit', 'full'] as const
export type RequestableLevel = (typeof REQUESTABLE_LEVELS)[number]

export const LEVELS = [...REQUESTABLE_LEVELS, 'admin'] as const
export type Level = (typeof LEVELS)[number]

/** Shortest first. */
export const DURATIONS = ['7d', '14d', '30d', '60d', '90d', 'permanent'] as const
export type Duration = (typeof DURATIONS)[number]

export const REQUEST_STATUSES = ['pending', 'approved', 'rejected', 'expired', 'cancelled'] as const
export type RequestStatus = (typeof REQUEST_STATUSES)[number]

export const CAPABILITIES = [
  'createCabinets',
  'sendCampaigns',
  'readAudit',
  'manageRetention',
] as const
export type Capability = (typeof CAPABILITIES)[number]

export const MEMBER_STATUSES = ['active', 'suspended'] as const
export type MemberStatus = (typeof MEMBER_STATUSES)[number]

export const DELIVERY_STATUSES = ['queued', 'sending', 'sent', 'failed', 'skipped'] as const
export type DeliveryStatus = (typeof DELIVERY_STATUSES)[number]

export const CAMPAIGN_STATUSES = [
  'draft',
  'scheduled',
  'sending',
  'paused',
  'sent',
  'failed',
  'cancelled',
] as const
export type CampaignStatus = (typeof CAMPAIGN_STATUSES)[number]

export const CAMPAIGN_TYPES = ['single', 'bulk'] as const
export const DELIVERY_TYPES = ['immediate', 'scheduled'] as const
export const CONTENT_TYPES = ['new', 'template'] as const
export const AUDIENCE_TYPES = ['all', 'specific', 'segmented', 'readers'] as const
export const AUDIENCE_STATUSES = ['all', ...MEMBER_STATUSES] as const
export const DEVICE_PLATFORMS = ['web', 'android', 'ios'] as const

/** Most urgent first. */
export const PRIORITIES = ['critical', 'high', 'medium', 'low'] as const
export type Priority = (typeof PRIORITIES)[number]

export const FREQUENCIES = ['immediate', 'daily'] as const
export type Frequency = (typeof FREQUENCIES)[number]

export const VARIANTS = ['A', 'B'] as const
export type Variant = (typeof VARIANTS)[number]

export const holdsFolders = (kind: Kind) => kind !== 'document' && kind !== 'note'

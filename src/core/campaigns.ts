// What the campaign routes answer, as the panel reads it.
import type { MessageContent } from './channel.ts'
import type { Id } from './types.ts'
import type { CampaignStatus, Variant } from './vocabulary.ts'

export type ChannelState = { name: string; isConfigured: boolean }

/** One of the two is null. */
export type MessagePreview = { content: MessageContent | null; problem: string | null }

export type AudiencePreview = {
  users: { id: Id; name: string; email: string | null }[]
  totalCount: number
  warnings: string[]
}

/** The first four count deliveries, and the rest count people. */
export type CampaignCounts = Record<
  'queued' | 'sent' | 'failed' | 'skipped' | 'reached' | 'opened' | 'clicked' | 'unsubscribed',
  number
>

export type Rate = { rate: number; low: number; high: number }

export type CampaignAnalytics = CampaignCounts & {
  status: CampaignStatus
  statusReason: string | null
  byChannel: (CampaignCounts & { channel: string })[]
  byVariant: (CampaignCounts & { variant: Variant; openRate: Rate; clickRate: Rate })[]
  byLink: { url: string; clicked: number }[]
  byHour: { hour: string; sent: number; opened: number; clicked: number }[]
  byReason: { status: 'queued' | 'failed' | 'skipped'; reason: string; count: number }[]
}

export type CampaignSummary = {
  id: Id
  title: string | null
  status: CampaignStatus
  statusReason: string | null
  channels: string[] | null
  enableTracking: boolean | null
  estimatedReach: number | null
  warnings: string[] | null
  scheduledAt: string | null
  startedAt: string | null
  updatedAt: string
}

import type { CollectionConfig, Endpoint, Payload, PayloadRequest, Where } from 'payload'

import type { Channel } from './channel.ts'
import type { DocumentEvent } from './events.ts'
import type { OidcSettings } from './oidcSettings.ts'

export type Slugs = {
  /** Cabinets, drawers, folders, documents and notes. Defaults to `nodes`. */
  nodes: string
  /** The stored versions, where a storage plugin attaches. Defaults to `files`. */
  files: string
  /** Grants. Defaults to `access-permissions`. */
  grants: string
  /** Requests for access. Defaults to `access-requests`. */
  requests: string
  /** Share links. Defaults to `share-links`. */
  links: string
  /** Roles. Defaults to `roles`. */
  roles: string
  /** Departments. Defaults to `departments`. */
  departments: string
  /** The audit log. Defaults to `audit-logs`. */
  auditLogs: string
  /** A row for each message, recipient and channel. Defaults to `deliveries`. */
  deliveries: string
  /** Campaigns. Defaults to `campaigns`. */
  campaigns: string
  /** Categories of messages. Defaults to `notification-categories`. */
  categories: string
  /** Templates of messages. Defaults to `notification-templates`. */
  templates: string
  /** Saved audiences. Defaults to `segments`. */
  segments: string
  /** Members' opt-outs and quiet hours. Defaults to `notification-preferences`. */
  preferences: string
  /** Addresses that bounced. Defaults to `email-suppressions`. */
  suppressions: string
}

/**
 * What a site can turn off. `core` is members, roles, departments and the audit log. `acknowledgements`
 * and `following` need both `documents` and `notifications`.
 */
export type Part = 'core' | 'documents' | 'notifications' | 'acknowledgements' | 'following'

/** What a host adds to one of Chancery's collections. */
export type CollectionExtension = {
  /** Added after Chancery's. A required one needs a constant `defaultValue`. */
  fields?: CollectionConfig['fields']
  /** A `before` hook runs before Chancery's, and an `after` hook after them. */
  hooks?: CollectionConfig['hooks']
  /** Laid over Chancery's settings for the collection's list and record pages. */
  admin?: CollectionConfig['admin']
  /** The collection's names in the panel. */
  labels?: CollectionConfig['labels']
  /** Data for your own code and for other plugins. */
  custom?: CollectionConfig['custom']
  /** More routes under the collection's. As in any collection, they must check their caller. */
  endpoints?: Omit<Endpoint, 'root'>[]
  /** More indexes. */
  indexes?: CollectionConfig['indexes']
}

/** Whether a grant that names this condition counts for the request. One that throws does not hold. */
export type Condition = (req: PayloadRequest) => boolean | Promise<boolean>

/** The plugin's options, checked and with every default filled in. */
export type Settings = {
  slugs: Slugs & { users: string }
  parts: Record<Part, boolean>
  extend: Partial<Record<keyof Slugs, CollectionExtension>>
  routes: { dms: string; notifications: string }
  members?: Where
  systemAdmins?: Where
  firstAdmin?: string
  conditions: Record<string, Condition>
  files: { directory: string; maxSize: number; allowedTypes: readonly string[]; clamav?: string }
  parsing: {
    ocrLanguages?: readonly string[]
    ocrLanguageDirectory?: string
    limits?: { timeoutMs?: number; memoryMb?: number }
  }
  companyName: string
  oidc?: OidcSettings
  auditKey?: string
  clientAddress: (req: PayloadRequest) => string | null | undefined
  channels: Channel[]
  rateLimits: Record<string, number | undefined>
  bounceSecret?: string
  worker: boolean
  databaseTimeoutMs: number
  /** Runs inside the transaction that raised the event. */
  onEvent: (req: PayloadRequest, event: DocumentEvent) => Promise<void>
  /** Wakes the workers once the transaction has committed. */
  onDeliveriesDue: (req: PayloadRequest) => Promise<void>
}

export function settingsOf(payload: Payload): Settings {
  const settings = (payload.config.custom as { chancery?: Settings } | undefined)?.chancery
  if (!settings) throw new Error('Add chanceryPlugin() to `plugins` in your Payload config.')
  return settings
}

export const slugsOf = (payload: Payload) => settingsOf(payload).slugs

/** Is this one of the collections that the plugin adds? */
export function isOwnSlug(payload: Payload, slug: string | undefined): boolean {
  const slugs = slugsOf(payload)
  return slug !== slugs.users && Object.values(slugs).some((own) => own === slug)
}

import type { Payload, PayloadRequest, Where } from 'payload'

import type { Channel } from './channel.ts'
import type { DocumentEvent } from './events.ts'

export type Slugs = {
  nodes: string
  files: string
  grants: string
  requests: string
  links: string
  roles: string
  departments: string
  auditLogs: string
  deliveries: string
  campaigns: string
  categories: string
  templates: string
  segments: string
  preferences: string
  suppressions: string
}

export type Condition = (req: PayloadRequest) => boolean | Promise<boolean>

export type OidcSettings = {
  issuer: string
  clientId: string
  clientSecret: string
  label?: string
  scopes?: string[]
  groupsClaim: string
  groupRoles?: Record<string, string | string[]>
  newUser?: (claims: Record<string, unknown>) => object | Promise<object>
}

/** The plugin's options, checked and with every default filled in. */
export type Settings = {
  slugs: Slugs & { users: string }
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

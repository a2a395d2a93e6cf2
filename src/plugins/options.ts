import path from 'node:path'

import type { PayloadRequest, Where } from 'payload'
import { z } from 'zod'

import {
  hasEmptyCondition,
  unknownOperators,
  withSeparateConditions,
} from '../access/queryGuard.ts'
import type { Channel } from '../core/channel.ts'
import { isRecord } from '../core/input.ts'
import type { CollectionExtension, Condition, Settings, Slugs } from '../core/settings.ts'
import { DEFAULT_ALLOWED_TYPES } from '../documents/files/allowedTypes.ts'
import { enqueueAfterCommit } from '../jobs/deliver.ts'
import { inAppChannel } from '../notifications/channels/channels.ts'
import { emailChannel } from '../notifications/channels/email.ts'
import { type FirebaseOptions, pushChannel } from '../notifications/channels/push.ts'
import { queueSystemMessage } from '../notifications/systemMessages.ts'
import { type OidcOptions, oidcOptions } from '../sso/options.ts'
import { extensionSchema } from './extendCollection.ts'

export type ChanceryOptions = {
  /**
   * The email address or username of the user who becomes a system admin at start-up, on a site
   * that has users but no system admin. The first user of an empty site is one anyway.
   */
  firstAdmin?: string
  /** The auth collection that holds the members. Defaults to the admin panel's. */
  users?: string
  /** Which of those users are members. Defaults to all. Use only fields that users cannot edit. */
  members?: Where
  /** Who is a system admin besides those with `chancery.admin`. Use only fields that users cannot edit. */
  systemAdmins?: Where
  /** Predicates over a request, by the names that a grant lists in `conditions`. */
  conditions?: Record<string, Condition>
  /** Other slugs for the plugin's collections. */
  slugs?: Partial<Slugs>
  /** Fields, hooks and more for the plugin's collections. Its access rules still apply. */
  extend?: Partial<Record<keyof Slugs, CollectionExtension>>
  /** Other prefixes for the plugin's routes. */
  routes?: {
    /** The prefix of the document routes, under the API route. Defaults to `/dms`. */
    dms?: string
    /** The prefix of the notification routes. Defaults to `/notifications`. */
    notifications?: string
  }
  /** What may be uploaded, and where it is kept. */
  files?: {
    /** Where files are stored. Never serve it directly. Defaults to `./chancery-files`. */
    directory?: string
    /** The largest file, in bytes. Defaults to 104,857,600. */
    maxSize?: number
    /** Media types, in which a final `*` matches any ending. Defaults to `DEFAULT_ALLOWED_TYPES`. */
    allowedTypes?: readonly string[]
    /** A clamd that scans each file before anyone can fetch it: `tcp://host:3310` or `unix:/path`. */
    clamav?: string
  }
  /** How files are read for search and previews. */
  parsing?: {
    /** Tesseract's language codes. Defaults to `['eng']`, and an empty list turns OCR off. */
    ocrLanguages?: readonly string[]
    /** Holds `<code>.traineddata` or `<code>.traineddata.gz` for each language but English. */
    ocrLanguageDirectory?: string
    /** What reading or rendering one file may take. */
    limits?: {
      /** In milliseconds. Defaults to 120,000. */
      timeoutMs?: number
      /** In megabytes. Defaults to 1,024. */
      memoryMb?: number
    }
  }
  /** The organisation's name in emails. Defaults to `Chancery`. */
  companyName?: string
  /** Turns push on, with a service account or with an app that you have initialised. */
  firebase?: FirebaseOptions
  /** More ways to reach people, such as SMS. One named like a built-in channel replaces it. */
  channels?: Channel[]
  /** The most messages a second on a channel, across all workers, such as `{ email: 14 }`. */
  rateLimits?: Record<string, number | undefined>
  /** The key with which your mail provider signs bounce reports. Without it they are refused. */
  bounceSecret?: string
  /** Turns on sign-in through an OpenID Connect provider. It needs `serverURL` in Payload's config. */
  oidc?: OidcOptions
  /** The key of the audit chain. Defaults to Payload's secret, which then must never change. */
  auditKey?: string
  /** The caller's address, for the audit log. Defaults to the last entry of `X-Forwarded-For`. */
  clientAddress?: (req: PayloadRequest) => string | null | undefined
  /**
   * Whether the web server also sends messages, indexes files and runs sweeps. Defaults to true.
   * Otherwise run `payload chancery:worker`.
   */
  worker?: boolean
  /**
   * How long a request waits for a connection, a lock or a silent Postgres, in milliseconds. The
   * limits on statements are multiples of it. Defaults to 10,000.
   */
  databaseTimeoutMs?: number
  /** With false, documents have no routes, views or sweeps, and their collections are closed. */
  documents?: boolean
  /** With false, there are no campaigns and no inbox, and nobody is told about their documents. */
  notifications?: boolean
  /** Turns everything off, but keeps the schema, the data and what guards them. */
  disabled?: boolean
}

const slug = (fallback: string) =>
  z
    .string()
    .regex(/^[a-z][\w-]*$/i, 'must be a slug')
    .default(fallback)
const route = (fallback: string) =>
  z
    .string()
    .regex(/^(\/[\w-]+)+$/, `must be a path such as ${fallback}`)
    .default(fallback)
/** Whatever Payload would drop from it would select more people. */
const where = z
  .custom<Where>(isRecord, 'must be a where')
  .refine((value) => !hasEmptyCondition(value), 'has an empty or undefined condition')
  .superRefine((value, context) => {
    for (const name of unknownOperators(value))
      context.addIssue(`has the unknown operator "${name}"`)
  })
  .transform(withSeparateConditions)
const callback = <T>() => z.custom<T>((value) => typeof value === 'function', 'must be a function')

const lastForwardedAddress: Settings['clientAddress'] = (req) =>
  req.headers.get('x-forwarded-for')?.split(',').at(-1)?.trim()

const slugsSchema = z.strictObject({
  nodes: slug('nodes'),
  files: slug('files'),
  grants: slug('access-permissions'),
  requests: slug('access-requests'),
  links: slug('share-links'),
  roles: slug('roles'),
  departments: slug('departments'),
  auditLogs: slug('audit-logs'),
  deliveries: slug('deliveries'),
  campaigns: slug('campaigns'),
  categories: slug('notification-categories'),
  templates: slug('notification-templates'),
  segments: slug('segments'),
  preferences: slug('notification-preferences'),
  suppressions: slug('email-suppressions'),
})

const optionsSchema = z.strictObject({
  firstAdmin: z.string().trim().toLowerCase().optional(),
  users: z.string().optional(),
  members: where.optional(),
  systemAdmins: where.optional(),
  conditions: z.record(z.string(), callback<Condition>()).default({}),
  slugs: slugsSchema.prefault({}),
  extend: z.partialRecord(slugsSchema.keyof(), extensionSchema).default({}),
  routes: z
    .strictObject({ dms: route('/dms'), notifications: route('/notifications') })
    .prefault({}),
  files: z
    .strictObject({
      directory: z
        .string()
        .min(1)
        .default('chancery-files')
        .transform((directory) => path.resolve(directory)),
      maxSize: z
        .int()
        .positive()
        .default(100 * 1024 * 1024),
      allowedTypes: z
        .array(
          z
            .string()
            .toLowerCase()
            .regex(/^(\*|[\w.+-]+\/[\w.+-]*\*?)$/, 'must be a media type'),
        )
        .default([...DEFAULT_ALLOWED_TYPES]),
      clamav: z
        .url({ protocol: /^(tcp|unix)$/, error: 'must be tcp://host:port or unix:/path' })
        .optional(),
    })
    .prefault({}),
  parsing: z
    .strictObject({
      ocrLanguages: z.array(z.string().regex(/^\w+$/, 'must be a code such as eng')),
      ocrLanguageDirectory: z.string(),
      limits: z
        .strictObject({ timeoutMs: z.int32().positive(), memoryMb: z.int().positive() })
        .partial(),
    })
    .partial()
    .prefault({}),
  companyName: z.string().min(1).default('Chancery'),
  firebase: z
    .custom<FirebaseOptions>(
      (value) => isRecord(value) && ('app' in value || 'serviceAccount' in value),
      'must have app or serviceAccount',
    )
    .optional(),
  channels: z
    .array(
      z.custom<Channel>(
        (value) =>
          isRecord(value) && typeof value.name === 'string' && typeof value.send === 'function',
        'must have a name and a send function',
      ),
    )
    .default([]),
  rateLimits: z.record(z.string(), z.number().positive().optional()).default({}),
  bounceSecret: z.string().min(16).optional(),
  oidc: oidcOptions.optional(),
  auditKey: z.string().min(16).optional(),
  clientAddress: callback<Settings['clientAddress']>().optional(),
  worker: z.boolean().default(true),
  databaseTimeoutMs: z.int32().min(100).default(10_000),
  documents: z.boolean().default(true),
  notifications: z.boolean().default(true),
  disabled: z.boolean().default(false),
})

const wrongOption = (fault: string) => new Error(`chanceryPlugin has a wrong option.\n${fault}`)

export function resolveSettings(options: ChanceryOptions, adminUsers: string): Settings {
  const result = optionsSchema.safeParse(options)
  if (!result.success) throw wrongOption(z.prettifyError(result.error))
  const {
    users = adminUsers,
    slugs,
    clientAddress = lastForwardedAddress,
    firebase,
    documents,
    notifications,
    disabled,
    ...rest
  } = result.data
  const builtIn = [emailChannel, pushChannel(firebase), inAppChannel]
  const channels = new Map([...builtIn, ...rest.channels].map((channel) => [channel.name, channel]))
  const stray = Object.keys(rest.rateLimits).find((name) => !channels.has(name))
  if (stray !== undefined) {
    const known = [...channels.keys()].join(', ')
    throw wrongOption(`rateLimits: there is no channel "${stray}". Use ${known}.`)
  }
  const parts = {
    core: !disabled,
    documents: documents && !disabled,
    notifications: notifications && !disabled,
    acknowledgements: documents && notifications && !disabled,
    following: documents && notifications && !disabled,
  }
  const ignore = () => Promise.resolve()
  return {
    ...rest,
    parts,
    // As given, since the schema's copy has wrapped the hooks and lost their types.
    extend: options.extend ?? {},
    slugs: { ...slugs, users },
    channels: [...channels.values()],
    clientAddress,
    onEvent: parts.notifications ? queueSystemMessage : ignore,
    onDeliveriesDue: parts.notifications ? enqueueAfterCommit : ignore,
  }
}

import path from 'node:path'

import type { PayloadRequest, Where } from 'payload'
import { z } from 'zod'

import type { Condition, Settings, Slugs } from '../core/settings.ts'
import { DEFAULT_ALLOWED_TYPES } from '../documents/files/allowedTypes.ts'
import { announce } from '../jobs/deliver.ts'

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
  routes?: {
    /** The prefix of the document routes, under the API route. Defaults to `/dms`. */
    dms?: string
  }
  files?: {
    /** Where files are stored. Never serve it directly. Defaults to `./chancery-files`. */
    directory?: string
    /** The largest file, in bytes. Defaults to 104,857,600. */
    maxSize?: number
    /** Media types, in which a final `*` matches any ending. Defaults to `DEFAULT_ALLOWED_TYPES`. */
    allowedTypes?: readonly string[]
  }
  /** The organisation's name in emails. Defaults to `Chancery`. */
  companyName?: string
  /** The key of the audit chain. Defaults to Payload's secret, which then must never change. */
  auditKey?: string
  /** The caller's address, for the audit log. Defaults to the last entry of `X-Forwarded-For`. */
  clientAddress?: (req: PayloadRequest) => string | null | undefined
  /** Whether this process sends messages and runs sweeps. At least one must. Defaults to true. */
  worker?: boolean
}

const slug = (fallback: string) =>
  z
    .string()
    .regex(/^[a-z][\w-]*$/i, 'must be a slug')
    .default(fallback)
const where = z.custom<Where>(
  (value) => typeof value === 'object' && value !== null,
  'must be a where',
)
const callback = <T>() => z.custom<T>((value) => typeof value === 'function', 'must be a function')

const lastForwardedAddress: Settings['clientAddress'] = (req) =>
  req.headers.get('x-forwarded-for')?.split(',').at(-1)?.trim()

const optionsSchema = z.strictObject({
  firstAdmin: z.string().trim().toLowerCase().optional(),
  users: z.string().optional(),
  members: where.optional(),
  systemAdmins: where.optional(),
  conditions: z.record(z.string(), callback<Condition>()).default({}),
  slugs: z
    .strictObject({
      nodes: slug('nodes'),
      files: slug('files'),
      grants: slug('access-permissions'),
      requests: slug('access-requests'),
      roles: slug('roles'),
      departments: slug('departments'),
      auditLogs: slug('audit-logs'),
      deliveries: slug('deliveries'),
    })
    .prefault({}),
  routes: z
    .strictObject({
      dms: z
        .string()
        .regex(/^(\/[\w-]+)+$/, 'must be a path such as /dms')
        .default('/dms'),
    })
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
    })
    .prefault({}),
  companyName: z.string().min(1).default('Chancery'),
  auditKey: z.string().min(16).optional(),
  clientAddress: callback<Settings['clientAddress']>().optional(),
  worker: z.boolean().default(true),
})

export function resolveSettings(options: ChanceryOptions, adminUsers: string): Settings {
  const result = optionsSchema.safeParse(options)
  if (!result.success)
    throw new Error(`chanceryPlugin has a wrong option.\n${z.prettifyError(result.error)}`)
  const { users = adminUsers, slugs, clientAddress = lastForwardedAddress, ...rest } = result.data
  return { ...rest, slugs: { ...slugs, users }, clientAddress, onEvent: announce }
}

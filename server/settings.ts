import { createPrivateKey } from 'node:crypto'
import path from 'node:path'

import { lookup } from 'mime-types'
import addressparser from 'nodemailer/lib/addressparser/index.js'
import { z } from 'zod'

import { checkOidcSettings, oidcSettings } from './oidcSettings.ts'
import { list, readJson, url } from './settingKinds.ts'

const wholeNumber = (min: number, max: number) => {
  const error = `must be a whole number from ${min} to ${max}`
  return z.coerce.number({ error }).int(error).min(min, error).max(max, error)
}

const origin = url(/^https?$/, 'https://docs.example.com')
  .refine((value) => URL.canParse(value) && new URL(value).pathname === '/', 'must have no path')
  .transform((value) => new URL(value).origin)

const mediaType = z
  .string()
  .toLowerCase()
  .transform((entry) => (entry === '*' || entry.includes('/') ? entry : lookup(entry) || ''))
  .refine(
    Boolean,
    'must list media types or known extensions, such as application/pdf,image/*,docx',
  )

const mailbox = z
  .string()
  .transform((value) => addressparser(value, { flatten: true })[0])
  .pipe(
    z.object({
      name: z.string(),
      address: z.string().regex(/^\S+@\S+$/, 'must be an address, or Name <address>'),
    }),
  )

function isRsaKey(pem: string): boolean {
  try {
    return createPrivateKey(pem).asymmetricKeyType === 'rsa'
  } catch {
    return false
  }
}

const KEY_ERROR = "must be a service account's JSON, or the path of its file"
const serviceAccount = z
  .string()
  .transform(readJson)
  .pipe(
    z.object(
      {
        project_id: z.string(KEY_ERROR),
        client_email: z.string(KEY_ERROR),
        private_key: z
          .string(KEY_ERROR)
          .refine(isRsaKey, 'has a private_key that is no RSA key in PEM'),
      },
      KEY_ERROR,
    ),
  )
  .transform((key) => ({
    projectId: key.project_id,
    clientEmail: key.client_email,
    privateKey: key.private_key,
  }))

const trustProxy = z.union(
  [
    z.string().regex(/^\d+$/).transform(Number),
    // One proxy. Trusting every hop would let callers choose their own address.
    z.stringbool().transform((isOn) => (isOn ? 1 : 0)),
    list.pipe(
      z.array(
        z.union([
          z.enum(['loopback', 'linklocal', 'uniquelocal']),
          z.ipv4(),
          z.ipv6(),
          z.cidrv4(),
          z.cidrv6(),
        ]),
      ),
    ),
  ],
  { error: 'must be true, false, a number of proxies, or their addresses' },
)

const REQUESTS_A_MINUTE = 10_000
const FAILED_SIGN_INS = 100
const MINUTES_ERROR = 'must be a number of minutes from 0 to 1440'

const schema = z.object({
  PORT: wholeNumber(1, 65_535).default(3000),
  HOST: z
    .union([z.hostname(), z.ipv6()], { error: 'must be a host name or an IP address' })
    .default('127.0.0.1'),
  BASE_URL: origin.optional(),
  DATA_DIR: z
    .string()
    .default('data')
    .transform((directory) => path.resolve(/*turbopackIgnore: true*/ directory)),
  BACKUP_DIR: z.string().optional(),
  BACKUP_DAILY_AT: z.iso
    .time({ precision: -1, error: 'must be a time in UTC, such as 02:30' })
    .optional(),
  BACKUP_KEEP: wholeNumber(1, 10_000).default(14),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must be a URL such as postgres://user:password@host/name')
    .optional(),
  DATABASE_TIMEOUT: wholeNumber(1, 86_400).default(10),
  PAYLOAD_SECRET: z.string().optional(),
  ADMIN_EMAIL: z.email('must be an email address').default('admin@example.com'),
  ADMIN_PASSWORD: z.string().min(8, 'must have at least 8 characters').optional(),
  SMTP_URL: url(/^smtps?$/, 'smtp://user:password@host:587?requireTLS=true').optional(),
  MAIL_FROM: mailbox.prefault('chancery@example.com'),
  MAIL_RATE_PER_SECOND: z.coerce
    .number({ error: 'must be a number' })
    .nonnegative('must not be negative')
    .transform((rate) => rate || undefined)
    .optional(),
  BOUNCE_SECRET: z.string().min(16, 'must have at least 16 characters').optional(),
  FIREBASE_SERVICE_ACCOUNT: serviceAccount.optional(),
  COMPANY_NAME: z.string().default('Chancery'),
  MAX_FILE_SIZE: wholeNumber(1, Number.MAX_SAFE_INTEGER).optional(),
  ALLOWED_FILE_TYPES: list.pipe(z.array(mediaType)).optional(),
  CLAMAV_URL: url(/^(tcp|unix)$/, 'tcp://127.0.0.1:3310 or unix:/run/clamav/clamd.ctl').optional(),
  OCR_LANGUAGES: z
    .string()
    .transform((value) => (value === 'none' ? [] : value.split(/[\s,+]+/).filter(Boolean)))
    .pipe(z.array(z.string().regex(/^\w+$/, 'must list codes such as eng,deu')))
    .optional(),
  S3_BUCKET: z.string().optional(),
  S3_ENDPOINT: url(/^https?$/, 'https://s3.example.com').optional(),
  S3_REGION: z.string().default('us-east-1'),
  S3_ACCESS_KEY_ID: z.string().optional(),
  S3_SECRET_ACCESS_KEY: z.string().optional(),
  S3_TIMEOUT: wholeNumber(1, 86_400).default(60),
  ...oidcSettings.shape,
  RATE_LIMIT_MAX: wholeNumber(0, 1_000_000_000).optional(),
  RATE_LIMIT_WINDOW: z.coerce
    .number(MINUTES_ERROR)
    .min(0, MINUTES_ERROR)
    .max(1440, MINUTES_ERROR)
    .default(1),
  SIGN_IN_LIMIT_MAX: wholeNumber(0, 1_000_000).optional(),
  METRICS_TOKEN: z
    .string()
    .regex(/^[!-~]{16,}$/, 'must have at least 16 ASCII characters, and no spaces')
    .optional(),
  STOP_TIMEOUT: wholeNumber(0, 86_400).default(60),
  CORS_ORIGIN: list.pipe(z.array(origin)).default([]),
  TRUST_PROXY: trustProxy.default(0),
  LOG_LEVEL: z.enum(['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent']).default('info'),
  RUN_WORKER: z.stringbool({ error: 'must be true or false' }).default(true),
})

function defaultBaseUrl(host: string, port: number): string {
  if (['0.0.0.0', '::'].includes(host)) return `http://localhost:${port}`
  return new URL(`http://${host.includes(':') ? `[${host}]` : host}:${port}`).origin
}

/** An empty value counts as unset. A wrong one throws, naming the setting. */
export function readSettings(env: NodeJS.ProcessEnv = process.env) {
  const result = schema.safeParse(
    Object.fromEntries(Object.entries(env).filter(([, value]) => value)),
  )
  if (!result.success) {
    const faults = result.error.issues.map(
      ({ path: [name], message }) => `${String(name)}: ${message}.`,
    )
    throw new Error(`A setting is wrong.\n${[...new Set(faults)].join('\n')}`)
  }
  const settings = result.data
  for (const name of ['S3_BUCKET', 'S3_ACCESS_KEY_ID', 'S3_SECRET_ACCESS_KEY'] as const) {
    const wantsS3 = settings.S3_BUCKET ?? settings.S3_ENDPOINT
    if (wantsS3 && !settings[name])
      throw new Error(`A setting is wrong.\n${name}: is required to use S3.`)
  }
  checkOidcSettings(settings)
  const { RATE_LIMIT_WINDOW: minutes, RATE_LIMIT_MAX: max } = settings
  const isLimited = minutes > 0 && max !== 0
  return {
    ...settings,
    OCR_DIR: path.join(/*turbopackIgnore: true*/ settings.DATA_DIR, 'ocr'),
    BACKUP_DIR: path.resolve(
      /*turbopackIgnore: true*/ settings.BACKUP_DIR ?? `${settings.DATA_DIR}-backups`,
    ),
    RATE_LIMIT_MAX: isLimited ? (max ?? Math.ceil(REQUESTS_A_MINUTE * minutes)) : 0,
    SIGN_IN_LIMIT_MAX: settings.SIGN_IN_LIMIT_MAX ?? (isLimited ? FAILED_SIGN_INS : 0),
    BASE_URL: settings.BASE_URL ?? defaultBaseUrl(settings.HOST, settings.PORT),
  }
}

export type HostSettings = ReturnType<typeof readSettings>

/** The origins whose requests may use the sign-in cookie. A loopback site has two names. */
export function trustedOrigins({ BASE_URL, CORS_ORIGIN }: HostSettings): string[] {
  const twins = [
    BASE_URL.replace('//127.0.0.1:', '//localhost:'),
    BASE_URL.replace('//localhost:', '//127.0.0.1:'),
  ]
  return [...new Set([BASE_URL, ...twins, ...CORS_ORIGIN])]
}

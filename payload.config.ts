import path from 'node:path'

import { postgresAdapter } from '@payloadcms/db-postgres'
import { buildConfig } from 'payload'
import { chanceryPlugin } from 'payload-plugin-chancery'

import { fileStore } from './server/fileStore.ts'
import { emailAdapter } from './server/mail/emailAdapter.ts'
import { loggerOptions, REFUSAL_LEVELS } from './server/monitoring/logger.ts'
import { oidcOptions } from './server/oidcSettings.ts'
import { readSettings, trustedOrigins } from './server/settings.ts'
import { users } from './server/users.ts'

const settings = readSettings()

export default buildConfig({
  serverURL: settings.BASE_URL,
  secret: settings.PAYLOAD_SECRET ?? '',
  cors: {
    origins: settings.CORS_ORIGIN,
    headers: ['Idempotency-Key', 'If-Range', 'Range', 'X-Link-Password'],
  },
  csrf: trustedOrigins(settings),
  db: postgresAdapter({
    pool: { connectionString: settings.DATABASE_URL },
    migrationDir: 'server/migrations',
    push: false,
  }),
  email: emailAdapter(settings),
  collections: [users({ isHttps: settings.BASE_URL.startsWith('https:') })],
  plugins: [
    chanceryPlugin({
      companyName: settings.COMPANY_NAME,
      files: {
        directory: path.join(settings.DATA_DIR, 'files'),
        maxSize: settings.MAX_FILE_SIZE,
        allowedTypes: settings.ALLOWED_FILE_TYPES,
        clamav: settings.CLAMAV_URL,
      },
      parsing: {
        ocrLanguages: settings.OCR_LANGUAGES,
        ocrLanguageDirectory: settings.OCR_DIR,
      },
      firebase: settings.FIREBASE_SERVICE_ACCOUNT && {
        serviceAccount: settings.FIREBASE_SERVICE_ACCOUNT,
      },
      rateLimits: { email: settings.MAIL_RATE_PER_SECOND },
      bounceSecret: settings.BOUNCE_SECRET,
      oidc: oidcOptions(settings),
      databaseTimeoutMs: settings.DATABASE_TIMEOUT * 1000,
      worker: settings.RUN_WORKER,
    }),
    fileStore(settings),
  ],
  admin: {
    user: 'users',
    // The default fetches a picture from an outside service.
    avatar: 'default',
    meta: { titleSuffix: '- Chancery', defaultOGImageType: 'off' },
    importMap: { autoGenerate: false },
    components: {
      beforeDashboard: ['/server/mail/MailNotice/index.tsx#MailNotice'],
      views: {
        mailbox: {
          path: '/mailbox',
          exact: true,
          meta: { title: 'Mailbox' },
          Component: '/server/mail/MailboxView/index.tsx#MailboxView',
        },
      },
    },
  },
  logger: { options: loggerOptions(settings) },
  loggingLevels: REFUSAL_LEVELS,
  telemetry: false,
  typescript: { autoGenerate: false },
})

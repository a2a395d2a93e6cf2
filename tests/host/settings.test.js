import { execFileSync } from 'node:child_process'

import { checkOcrData } from '../../server/ocrData.ts'
import { readSettings } from '../../server/settings.ts'
import { ROOT } from '../support/host.js'
import { WITH_TSX } from '../support/nodeFlags.js'

test.each([
  ['PORT', '70000'],
  ['HOST', 'not a host'],
  ['BASE_URL', 'docs.example.com'],
  ['BASE_URL', 'https://example.com/docs'],
  ['DATABASE_URL', 'mysql://localhost/site'],
  ['ADMIN_EMAIL', 'admin'],
  ['SMTP_URL', 'mail.example.com:25'],
  ['MAIL_FROM', 'Records'],
  ['ALLOWED_FILE_TYPES', 'pdf,nonsense'],
  ['CORS_ORIGIN', '*'],
  ['TRUST_PROXY', 'sometimes'],
  ['LOG_LEVEL', 'loud'],
  ['MAIL_RATE_PER_SECOND', 'fast'],
  ['FIREBASE_SERVICE_ACCOUNT', '{}'],
  ['FIREBASE_SERVICE_ACCOUNT', 'missing.json'],
  ['RUN_WORKER', 'perhaps'],
  ['BACKUP_DAILY_AT', '2:30pm'],
  ['BACKUP_KEEP', '0'],
  ['CLAMAV_URL', 'localhost:3310'],
  ['OCR_LANGUAGES', '../eng'],
  ['FIREBASE_SERVICE_ACCOUNT', '{"project_id":"a","client_email":"b","private_key":"c"}'],
  ['S3_ENDPOINT', 's3.example.com'],
  ['S3_TIMEOUT', '0'],
  ['OIDC_ISSUER', 'http://auth.example.com'],
  ['OIDC_GROUP_ROLES', 'staff=Readers'],
  ['OIDC_GROUP_ROLES', '{"staff":7}'],
  ['RATE_LIMIT_MAX', '-1'],
  ['RATE_LIMIT_WINDOW', '15m'],
  ['SIGN_IN_LIMIT_MAX', 'few'],
  ['METRICS_TOKEN', 'short'],
  ['STOP_TIMEOUT', '30s'],
])('%s=%s is refused by name', (name, value) => {
  expect(() => readSettings({ [name]: value })).toThrow(`\n${name}: `)
})

test('a language for OCR needs its file, unless it is English', () => {
  const settings = readSettings({ OCR_LANGUAGES: 'eng,absent' })
  expect(() => checkOcrData(settings)).toThrow('OCR_LANGUAGES: absent needs the file')
})

test('a bucket needs its keys', () => {
  expect(() => readSettings({ S3_BUCKET: 'records' })).toThrow('S3_ACCESS_KEY_ID')
})

test('an issuer needs its client', () => {
  const env = { OIDC_ISSUER: 'https://auth.example.com', OIDC_CLIENT_ID: 'chancery' }
  expect(() => readSettings(env)).toThrow('OIDC_CLIENT_SECRET: is required')
})

test.each([
  [{}, [10_000, 100]],
  [{ RATE_LIMIT_WINDOW: '15' }, [150_000, 100]],
  [{ RATE_LIMIT_MAX: '0' }, [0, 0]],
  [{ RATE_LIMIT_WINDOW: '0', SIGN_IN_LIMIT_MAX: '5' }, [0, 5]],
])('%j gives the limits %j', (env, limits) => {
  const { RATE_LIMIT_MAX, SIGN_IN_LIMIT_MAX } = readSettings(env)
  expect([RATE_LIMIT_MAX, SIGN_IN_LIMIT_MAX]).toEqual(limits)
})

test('settings are read as people write them', () => {
  const env = {
    HOST: '0.0.0.0',
    PORT: '8080',
    SMTP_URL: '',
    MAIL_FROM: '"Acme, Records" <r@acme.example>',
    ALLOWED_FILE_TYPES: '.PDF, image/*',
    TRUST_PROXY: 'true',
  }
  expect(readSettings(env)).toMatchObject({
    BASE_URL: 'http://localhost:8080',
    MAIL_FROM: { name: 'Acme, Records', address: 'r@acme.example' },
    ALLOWED_FILE_TYPES: ['application/pdf', 'image/*'],
    TRUST_PROXY: 1,
  })
})

test('the committed migrations make the schema that the config describes', () => {
  const pending = execFileSync(
    process.execPath,
    [...WITH_TSX, 'tests/support/pendingSchemaChanges.js'],
    { cwd: ROOT, encoding: 'utf8' },
  )
  expect(JSON.parse(pending)).toEqual([])
})

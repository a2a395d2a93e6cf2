// A site's own script, for plain `node`. It imports nothing of Lexical.
import { postgresAdapter } from '@payloadcms/db-postgres'
import { buildConfig, getPayload } from 'payload'

import { chanceryPlugin } from '../../.host/src/index.js'

const [connectionString] = process.argv.slice(2)
const config = await buildConfig({
  secret: 'a secret for tests',
  db: postgresAdapter({ pool: { connectionString }, push: false }),
  collections: [{ slug: 'users', auth: true, fields: [] }],
  plugins: [chanceryPlugin({ worker: false })],
  logger: { options: { level: 'silent' } },
  telemetry: false,
  typescript: { autoGenerate: false },
})
const payload = await getPayload({ config })
const { flattenedFields } = payload.collections[config.custom.chancery.slugs.campaigns].config
const { editor } = flattenedFields.find(({ name }) => name === 'emailBody')
console.log(editor.features.map(({ key }) => key).join(' '))
process.exit(0)

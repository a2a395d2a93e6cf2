import { getPayload } from 'payload'

import { addDecoyColumns } from './decoyColumns.js'
import { siteConfig } from './siteConfig.js'

const payload = await getPayload({
  config: siteConfig({ databaseUrl: process.env.TEST_DATABASE_URL, db: { push: true } }),
})
await addDecoyColumns(payload)
process.exit(0)

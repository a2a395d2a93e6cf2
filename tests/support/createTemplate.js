import { getPayload } from 'payload'

import { siteConfig } from './siteConfig.js'

await getPayload({
  config: siteConfig({ databaseUrl: process.env.TEST_DATABASE_URL, db: { push: true } }),
})
process.exit(0)

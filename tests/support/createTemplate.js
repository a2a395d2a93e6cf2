import { getPayload } from 'payload'

import { siteConfig } from './siteConfig.js'

// Node 20 ends without a word if nothing holds the event loop while an import is pending.
setTimeout(() => {
  throw new Error('The template database was not made in five minutes.')
}, 300_000)

await getPayload({
  config: siteConfig({ databaseUrl: process.env.TEST_DATABASE_URL, db: { push: true } }),
})
process.exit(0)

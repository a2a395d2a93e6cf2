// A worker in a process of its own, so that a test can kill it.
import { getPayload } from 'payload'

import { emailThrough, siteConfig } from './siteConfig.js'

const { databaseUrl, smtpUrl, plugin } = JSON.parse(process.argv[2])
await getPayload({
  config: siteConfig({
    databaseUrl,
    plugin: { ...plugin, worker: true },
    config: { email: emailThrough(smtpUrl) },
  }),
})
process.on('disconnect', () => process.exit(0))
process.send('ready')

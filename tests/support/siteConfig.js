import { postgresAdapter } from '@payloadcms/db-postgres'
import { nodemailerAdapter } from '@payloadcms/email-nodemailer'
import { buildConfig } from 'payload'

// Compiled, so that a process that a test starts needs no loader.
import { chanceryPlugin, createSmtpTransport } from '../../.host/src/index.js'

export const emailThrough = (smtpUrl) =>
  nodemailerAdapter({
    defaultFromAddress: 'records@example.com',
    defaultFromName: 'Records',
    transport: createSmtpTransport(smtpUrl),
    skipVerify: true,
  })

/** A host that leaves Payload's defaults alone, has a second auth collection, and points at nodes. */
export function siteConfig({ databaseUrl, db, plugin = {}, plugins = [], config }) {
  return buildConfig({
    secret: 'a secret for tests',
    serverURL: 'http://site.test',
    db: postgresAdapter({ pool: { connectionString: databaseUrl, max: 10 }, push: false, ...db }),
    collections: [
      {
        slug: plugin.users ?? 'users',
        auth: true,
        fields: [
          { name: 'name', type: 'text' },
          { name: 'username', type: 'text' },
        ],
      },
      { slug: 'customers', auth: true, fields: [] },
      {
        slug: 'posts',
        access: { read: () => true, readVersions: () => true },
        versions: true,
        fields: [
          { name: 'title', type: 'text' },
          { name: 'doc', type: 'relationship', relationTo: plugin.slugs?.nodes ?? 'nodes' },
          {
            name: 'docs',
            type: 'relationship',
            relationTo: plugin.slugs?.nodes ?? 'nodes',
            hasMany: true,
          },
          { name: 'docName', type: 'text', virtual: 'doc.name' },
          { name: 'topic', type: 'relationship', relationTo: 'topics' },
        ],
      },
      {
        slug: 'topics',
        access: { read: () => true },
        fields: [{ name: 'posts', type: 'join', collection: 'posts', on: 'topic' }],
      },
    ],
    globals: [
      {
        slug: 'home',
        access: { read: () => true, readVersions: () => true },
        versions: true,
        fields: [{ name: 'doc', type: 'relationship', relationTo: plugin.slugs?.nodes ?? 'nodes' }],
      },
    ],
    plugins: [chanceryPlugin({ worker: false, ...plugin }), ...plugins],
    logger: { options: { level: process.env.LOG_LEVEL ?? 'silent' } },
    telemetry: false,
    typescript: { autoGenerate: false },
    ...config,
  })
}

// A site that differs from the reference host in every way that the plugin claims to cope with.
import { postgresAdapter } from '@payloadcms/db-postgres'
import { buildConfig, type CollectionConfig, type EmailAdapter } from 'payload'
import { chanceryPlugin, createSmtpTransport, getChancery } from 'payload-plugin-chancery'

const { DATABASE_URL, SITE_URL, SMTP_URL = '', FILES, SWITCHES = '{}' } = process.env

// Payload's nodemailer package has no release for 3.94.
const transport = createSmtpTransport(SMTP_URL)
const email: EmailAdapter = () => ({
  name: 'smtp',
  defaultFromAddress: 'newsroom@example.com',
  defaultFromName: 'Newsroom',
  sendEmail: (message) => transport.sendMail({ from: 'newsroom@example.com', ...message }),
})

const people: CollectionConfig = {
  slug: 'people',
  auth: true,
  fields: [
    { name: 'name', type: 'text' },
    { name: 'roles', type: 'select', hasMany: true, options: ['editor', 'admin'] },
  ],
}

const posts: CollectionConfig = {
  slug: 'posts',
  access: { read: () => true },
  hooks: {
    afterChange: [
      async ({ doc, operation, req }) => {
        if (operation !== 'create') return
        await req.payload.jobs.queue({ task: 'announce', input: { title: doc.title }, req })
      },
    ],
  },
  fields: [
    { name: 'title', type: 'text', localized: true },
    { name: 'attachment', type: 'relationship', relationTo: 'nodes' },
    {
      name: 'canDownload',
      type: 'checkbox',
      virtual: true,
      hooks: {
        afterRead: [
          ({ req, siblingData }) =>
            Boolean(siblingData.attachment) &&
            getChancery(req.payload).can(req, 'download', siblingData.attachment),
        ],
      },
    },
  ],
}

export default buildConfig({
  secret: 'a secret for tests',
  serverURL: SITE_URL,
  routes: { admin: '/office', api: '/cms/api' },
  localization: { locales: ['en', 'fr'], defaultLocale: 'en' },
  db: postgresAdapter({ pool: { connectionString: DATABASE_URL }, idType: 'uuid' }),
  email,
  admin: {
    user: 'people',
    avatar: 'default',
    components: { beforeDashboard: ['/Welcome#Welcome'] },
  },
  collections: [{ slug: 'customers', auth: true, fields: [] }, people, posts],
  jobs: {
    tasks: [
      {
        slug: 'announce',
        inputSchema: [{ name: 'title', type: 'text', required: true }],
        async handler({ input, req }) {
          await getChancery(req.payload).notify({
            title: input.title,
            category: 'marketing',
            channels: ['email'],
            audienceType: 'all',
            emailSubject: `New post: ${input.title}`,
            emailContent: '<p>Read it today.</p>',
          })
          return { output: {} }
        },
      },
    ],
  },
  plugins: [
    chanceryPlugin({
      ...JSON.parse(SWITCHES),
      files: { directory: FILES },
      extend: { nodes: { fields: [{ name: 'summary', type: 'text', localized: true }] } },
    }),
  ],
  telemetry: false,
  typescript: { autoGenerate: false },
})

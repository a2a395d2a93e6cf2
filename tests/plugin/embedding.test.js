import { getPayload } from 'payload'
import { chanceryPlugin, getChancery, runSweeps } from 'payload-plugin-chancery'

import { ok, outcome } from '../support/client.js'
import { useSite } from '../support/site.js'
import { siteConfig } from '../support/siteConfig.js'
import { eventually } from '../support/time.js'

const plugin = {
  users: 'people',
  slugs: { nodes: 'cabinet-items', grants: 'shares', roles: 'teams', auditLogs: 'trail' },
  routes: { dms: '/records' },
  members: { name: { not_equals: 'Visitor' } },
  systemAdmins: { name: { equals: 'Director' } },
  worker: true,
}
const db = { idType: 'uuid', schemaName: 'site', push: true }
const config = { localization: { locales: ['en', 'fr'], defaultLocale: 'en' } }
const site = useSite({ plugin, db, config })

test('the main job runs on a pushed schema with UUIDs, locales and other names', async () => {
  const chancery = getChancery(site.payload)
  const director = await site.member({}, { name: 'Director' })
  const team = await director.create('teams', { name: 'Readers' })
  const department = await director.create('departments', { name: 'Legal', admins: [director.id] })
  const member = await site.member({ roles: [team.id], department: department.id })
  const cabinet = await director.create('cabinet-items', {
    name: 'Legal',
    kind: 'cabinet',
    department: department.id,
  })
  const folder = await director.create('cabinet-items', {
    name: 'Old',
    kind: 'folder',
    parent: cabinet.id,
  })
  const { doc } = await chancery.upload(director, {
    parent: folder,
    fileName: 'a.txt',
    content: Buffer.from('text'),
  })
  ok(
    await director.patch(`/cabinet-items/${doc.id}`, {
      parent: cabinet.id,
      inheritPermissions: false,
    }),
  )
  await director.create('shares', { node: cabinet.id, role: team.id, level: 'view' })

  const { items } = ok(await member.get('/records/items', { path: '/Legal' }))
  expect(items).toMatchObject([
    { name: 'Old', locked: false },
    { name: 'a.txt', locked: true },
  ])
  const asked = await member.graphql(
    `mutation { dmsRequestAccess(documentId: "${doc.id}", requestedLevel: "download", justification: "x") { doc { id } } }`,
  )
  await chancery.approveRequest(director, { id: asked.data.dmsRequestAccess.doc.id })
  expect((await member.get(`/records/documents/${doc.id}/download`)).text).toBe('text')
  expect((await chancery.people(director, { id: doc })).totalDocs).toBe(3)
  expect(outcome(await member.get('/records/documents/12'))).toBe('400 id.malformed')
  ok(await director.delete(`/cabinet-items/${folder.id}`))
  await runSweeps(site.payload)
  expect(await chancery.verifyAudit(director, {})).toMatchObject({ ok: true })

  // This site has no email adapter.
  await eventually(async () => {
    const { docs } = ok(await director.get('/deliveries'))
    const emails = docs.filter(({ channel }) => channel === 'email')
    expect(emails.map(({ status }) => status)).toEqual(['skipped', 'skipped', 'skipped'])
  })
})

test('a campaign runs there too', async () => {
  const { notifications, notify } = getChancery(site.payload)
  const member = await site.member()
  await site.admin.create('segments', {
    name: 'Readers',
    value: 'readers',
    criteria: { roles: ['Readers'], active_days: 1, where: { email: { like: 'example' } } },
  })
  expect(
    (await notifications.audiencePreview(site.admin, { userSegments: ['readers'] })).totalCount,
  ).toBe(1)
  const { id } = await notify({
    title: 'Hello',
    category: 'system',
    channels: ['inApp'],
    specificUsers: [member.id],
    pushBody: 'Hi',
    enableAbTesting: true,
  })
  await eventually(async () =>
    expect(await notifications.analytics(site.admin, { id })).toMatchObject({
      status: 'sent',
      sent: 1,
    }),
  )
  const { items } = await notifications.inbox(member, {})
  expect((await notifications.markAsRead(member, { ids: [items[0].id] })).unread).toBe(0)
})

test('a user whom the option `members` leaves out gets nothing, not even what is public', async () => {
  await site.admin.create('cabinet-items', { name: 'Open', kind: 'cabinet', visibility: 'public' })
  const visitor = await site.member({ admin: true }, { name: 'Visitor' })
  expect(outcome(await visitor.get('/records/items'))).toBe('403 member.required')
  expect((await visitor.get('/cabinet-items')).status).toBe(403)
})

test('`firstAdmin` counts only while there is no system admin, and a second push changes nothing', async () => {
  const { connectionString: databaseUrl } = site.payload.db.poolOptions
  const [first, second] = [await site.member(), await site.member()]
  await site.sql(`update site.people set chancery_admin = false, name = null`)
  process.env.PAYLOAD_FORCE_DRIZZLE_PUSH = 'true'
  for (const { email } of [first, second]) {
    const again = siteConfig({
      databaseUrl,
      db: { ...db, pg: site.payload.db.pg },
      config,
      plugin: { ...plugin, worker: false, firstAdmin: email.toUpperCase() },
    })
    await getPayload({ config: again, key: email })
  }
  expect(await site.sql('select id from site.people where chancery_admin')).toEqual([
    { id: first.id },
  ])
  expect(await site.sql('select from site.chancery_ancestry')).not.toEqual([])
})

test.each([
  [{}, { db: { name: 'mongoose' } }, /needs Postgres/],
  [
    {},
    {
      collections: [
        { slug: 'users', auth: true, fields: [] },
        { slug: 'files', fields: [] },
      ],
    },
    /"files" is taken.*slugs\.files/,
  ],
  [
    {},
    {
      collections: [
        { slug: 'users', auth: true, fields: [] },
        { slug: 'dms', fields: [] },
      ],
    },
    /routes\.dms/,
  ],
  [{ users: 'staff' }, {}, /auth collection "staff"/],
  [{ files: { maxSize: -1 } }, {}, /files\.maxSize/],
  [{ frstAdmin: 'x' }, {}, /frstAdmin/],
])('a wrong set-up %# stops with the cure', (options, hostConfig, cure) => {
  const host = {
    db: { name: 'postgres' },
    collections: [{ slug: 'users', auth: true, fields: [] }],
    ...hostConfig,
  }
  expect(() => chanceryPlugin(options)(host)).toThrow(cure)
})

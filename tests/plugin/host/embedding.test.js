import { getPayload } from 'payload'
import { chanceryPlugin, getChancery, isSystemAdmin, runSweeps } from 'payload-plugin-chancery'

import { ok, outcome } from '../../support/client.js'
import { useSite } from '../../support/site.js'
import { siteConfig } from '../../support/siteConfig.js'
import { eventually } from '../../support/time.js'

const reference = { name: 'reference', type: 'text' }
const extended = [
  'files',
  'grants',
  'requests',
  'links',
  'roles',
  'departments',
  'auditLogs',
  'campaigns',
  'deliveries',
  'categories',
  'templates',
  'segments',
  'preferences',
  'suppressions',
]
const changedNodes = []
const extend = {
  ...Object.fromEntries(extended.map((name) => [name, { fields: [{ ...reference }] }])),
  nodes: {
    fields: [
      { ...reference },
      { name: 'node', type: 'relationship', relationTo: 'cabinet-items' },
      { name: 'stage', type: 'text', required: true, defaultValue: 'new' },
      { name: 'price', type: 'number', access: { read: isSystemAdmin, update: isSystemAdmin } },
    ],
    hooks: {
      beforeChange: [({ data }) => ({ ...data, reference: data.reference?.toUpperCase() })],
      afterChange: [({ doc }) => void changedNodes.push(doc.id)],
    },
    admin: { defaultColumns: ['name', 'reference'] },
  },
}

const plugin = {
  extend,
  users: 'people',
  slugs: { nodes: 'cabinet-items', grants: 'shares', roles: 'teams', auditLogs: 'trail' },
  routes: { dms: '/records' },
  members: { name: { not_equals: 'Visitor' } },
  // Payload's adapter would keep only the later of these two.
  systemAdmins: { and: [{ name: { equals: 'Director' } }], or: [{ email: { exists: true } }] },
  worker: true,
}
const db = { idType: 'uuid', schemaName: 'site', push: true }
const config = { localization: { locales: ['en', 'fr'], defaultLocale: 'en' } }
const withTrashedPeople = (host) => {
  host.collections.find(({ slug }) => slug === 'people').trash = true
  return host
}
const plugins = [withTrashedPeople]
const site = useSite({ plugin, plugins, db, config })

test('an id in capitals suspends a member, and the last system admin can go in no way', async () => {
  const address = ({ id }) => `/people/${id.toUpperCase()}`
  const member = await site.member()
  ok(await site.admin.patch(address(member), { chancery: { status: 'suspended' } }))
  expect((await member.get('/records/items')).status).toBe(403)
  expect([
    outcome(await site.admin.patch(address(site.admin), { deletedAt: new Date().toISOString() })),
    outcome(await site.admin.patch(address(site.admin), { name: 'Visitor' })),
    outcome(await site.admin.delete(address(site.admin))),
  ]).toEqual(Array(3).fill('409 member.last_admin'))
})

test('nobody becomes a member or a system admin by editing their own account', async () => {
  const [visitor, member] = [await site.member({}, { name: 'Visitor' }), await site.member()]
  const rename = (by, person, name) => by.patch(`/people/${person.id}`, { name })
  for (const [person, name] of [
    [visitor, 'Staff'],
    [member, 'Director'],
  ])
    expect((await rename(person, person, name)).body.errors[0].code).toBe('access.denied')
  expect([
    (await visitor.get('/records/items')).status,
    (await member.get('/records/audit/verify')).status,
  ]).toEqual([403, 403])
  expect((await rename(member, member, 'Kim')).status).toBe(200)
  expect((await rename(site.admin, visitor, 'Staff')).status).toBe(200)
  expect((await visitor.get('/records/items')).status).toBe(200)
})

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

test("the host's fields and hooks on nodes work within the plugin's rules", async () => {
  const [editor, outsider] = [await site.member(), await site.member()]
  const cabinet = await site.admin.create('cabinet-items', {
    name: 'Bids',
    kind: 'cabinet',
    visibility: 'private',
  })
  const open = await site.admin.create('cabinet-items', {
    name: 'Open',
    kind: 'cabinet',
    visibility: 'public',
  })
  const note = await site.admin.create('cabinet-items', {
    name: 'Bid',
    node: open.id,
    kind: 'note',
    parent: cabinet.id,
    reference: 'b-1',
    price: 5,
  })
  expect(note).toMatchObject({ reference: 'B-1', stage: 'new', price: 5 })
  expect(changedNodes).toContain(note.id)
  const grant = await site.admin.create('shares', {
    node: cabinet.id,
    user: editor.id,
    level: 'view',
  })
  const change = (caller) =>
    caller.patch(`/cabinet-items/${note.id}`, { reference: 'b-2', price: 1 })
  expect([(await change(outsider)).status, (await change(editor)).status]).toEqual([404, 403])
  const found = await outsider.get('/cabinet-items', { 'where[reference][equals]': 'B-1' })
  expect(ok(found).docs).toEqual([])

  ok(await site.admin.delete(`/cabinet-items/${open.id}`))
  ok(await site.admin.patch(`/shares/${grant.id}`, { level: 'edit' }))
  ok(await change(editor))
  const [listed] = ok(await editor.get('/records/items', { parent: cabinet.id })).items
  expect([listed.reference, listed.price]).toEqual(['B-2', undefined])
  expect(ok(await site.admin.get(`/cabinet-items/${note.id}`)).price).toBe(5)
})

test("every collection that can be written keeps the host's field", async () => {
  const member = await site.member()
  const { id: node } = await site.admin.create('cabinet-items', {
    name: 'Kept',
    kind: 'cabinet',
    visibility: 'public',
  })
  const entry = { name: 'Kept', value: 'kept' }
  for (const [slug, data, writer = site.admin] of [
    ['access-requests', { node, requestedLevel: 'edit', justification: 'x' }, member],
    ['shares', { node, user: member.id, level: 'view' }],
    ['teams', entry],
    ['departments', entry],
    ['campaigns', { title: 'Kept' }],
    ['notification-categories', entry],
    ['notification-templates', entry],
    ['segments', { ...entry, criteria: { active_days: 1 } }],
    ['notification-preferences', {}, member],
  ]) {
    const made = await writer.create(slug, { ...data, reference: 'one' })
    const answer = slug === 'access-requests' && { status: 'cancelled' }
    const { doc } = ok(await writer.patch(`/${slug}/${made.id}`, { reference: 'two', ...answer }))
    expect([slug, made.reference, doc.reference]).toEqual([slug, 'one', 'two'])
  }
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
  const trashed = await site.member({}, { deletedAt: new Date().toISOString() })
  await site.sql(`update site.people set chancery_admin = false, name = null`)
  process.env.PAYLOAD_FORCE_DRIZZLE_PUSH = 'true'
  for (const { email } of [trashed, first, second]) {
    const again = siteConfig({
      databaseUrl,
      db: { ...db, pg: site.payload.db.pg, push: email === trashed.email },
      config,
      plugins,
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
  [{ extend: { nodes: { access: { read: () => true } } } }, {}, /cannot replace Chancery's rules/],
  [{ extend: { folders: {} } }, {}, /folders/],
  [
    {
      extend: { files: { fields: [{ type: 'row', fields: [{ ...reference, required: true }] }] } },
    },
    {},
    /"reference" is required.*defaultValue/,
  ],
  [{ rateLimits: { mail: 14 } }, {}, /no channel "mail". Use email, push, inApp/],
  [{ parsing: { limits: { timeoutMs: 2 ** 31 } } }, {}, /parsing.limits.timeoutMs/],
  [{ members: { type: { eq: 'staff' }, team: { equals: 'it' } } }, {}, /unknown operator "eq"/],
  [{ systemAdmins: { team: { equals: undefined } } }, {}, /empty or undefined.*systemAdmins/s],
  [
    {},
    { collections: [{ slug: 'users', auth: true, timestamps: false, fields: [] }] },
    /timestamps/,
  ],
  [{ frstAdmin: 'x' }, {}, /frstAdmin/],
])('a wrong set-up %# stops with the cure', (options, hostConfig, cure) => {
  const host = {
    db: { name: 'postgres' },
    collections: [{ slug: 'users', auth: true, fields: [] }],
    ...hostConfig,
  }
  expect(() => chanceryPlugin(options)(host)).toThrow(cure)
})

import { getChancery } from 'payload-plugin-chancery'

import { ok, outcome } from '../../support/client.js'
import { createDatabase, useSite } from '../../support/site.js'
import { inDays } from '../../support/time.js'

const queries = []
const site = useSite(async () => ({
  db: {
    logger: { logQuery: (text) => queries.push(text) },
    // A replica that never catches up, so that whatever is read from it fails a test.
    readReplicas: [await createDatabase('chancery')],
    readReplicasAfterWriteInterval: 0,
  },
  plugin: {
    conditions: {
      inOffice: (req) => req.headers.get('x-office') === 'yes',
      counted: () => ++evaluations > 0,
      broken: () => Promise.reject(new Error('out of order')),
    },
  },
}))
let evaluations = 0
let owner, member, cabinet

beforeEach(async () => {
  ;[owner, member] = [await site.member(), await site.member({}, { name: 'Robin' })]
  cabinet = await site.admin.add('cabinet', null, { name: `Cabinet ${owner.id}`, owner: owner.id })
})

const names = async (...args) => (await member.items(...args)).items.map(({ name }) => name)

test('distinct values come from no replica, and only from what the member may see', async () => {
  await owner.add('folder', cabinet, { name: 'Hidden' })
  await owner.grant(await owner.add('folder', cabinet, { name: 'Shown' }), member, 'view')
  const { values } = await site.payload.findDistinct({
    collection: 'nodes',
    field: 'name',
    where: { parent: { equals: cabinet.id } },
    user: member,
    overrideAccess: false,
  })
  expect(values).toEqual([{ name: 'Shown' }])
})

test('listing takes as many queries for 500 children as for 5', async () => {
  await owner.grant(cabinet, member, 'view')
  const queriesFor = async (count) => {
    const folder = await owner.add('folder', cabinet)
    await site.sql(
      `insert into nodes (name, kind, parent_id, owner_id, inherit_permissions, effective_visibility)
       select 'Child ' || n, 'document', $1, $2, n % 5 > 0, 'private' from generate_series(1, $3) n`,
      [folder.id, owner.id, count],
    )
    const counts = []
    for (const [path, query] of [
      ['/dms/items', { parent: folder.id }],
      ['/nodes', { 'where[parent][equals]': folder.id }],
    ]) {
      queries.length = 0
      const { items, docs } = ok(await member.get(path, { ...query, limit: 500 }))
      expect(items ?? docs).toHaveLength(items ? count : count * 0.8)
      counts.push(queries.length)
    }
    return counts
  }
  const few = await queriesFor(5)
  expect(Math.min(...few)).toBeGreaterThan(0)
  expect(await queriesFor(500)).toEqual(few)
})

test('pages, tabs, search and sorting cover stubs, and never go by what a stub hides', async () => {
  await owner.grant(cabinet, member, 'view')
  const upload = (name, size, data) =>
    owner.upload(cabinet, 'x'.repeat(size), name, { description: 'needle', ...data })
  ok(await upload('b small', 1))
  ok(await upload('É large', 300, { visibility: 'public' }))
  ok(await upload('a locked', 20, { inheritPermissions: false, order: 1 }))
  ok(await upload('hidden', 10, { visibility: 'personal' }))
  await owner.add('folder', cabinet, { name: 'z 100% folder' })

  expect(await names(cabinet)).toEqual(['z 100% folder', 'a locked', 'b small', 'É large'])
  expect(await names(cabinet, { sort: '-name' })).toEqual([
    'z 100% folder',
    'É large',
    'b small',
    'a locked',
  ])
  expect(await names(cabinet, { sort: '-fileSize' })).toEqual([
    'É large',
    'b small',
    'a locked',
    'z 100% folder',
  ])
  expect(await names(cabinet, { search: 'NEEDLE' })).toEqual(['b small', 'É large'])
  expect(await names(cabinet, { search: 'é'.normalize('NFD') })).toEqual(['É large'])
  expect(await names(cabinet, { search: '%' })).toEqual(['z 100% folder'])
  expect(await names(cabinet, { tab: 'public' })).toEqual(['É large'])
  expect(await names(cabinet, { tab: 'personal' })).toEqual([])
  const page = (number) => member.items(cabinet, { limit: 3, page: number })
  expect(await page(1)).toMatchObject({ totalDocs: 4, page: 1, hasNextPage: true })
  expect(await page(2)).toMatchObject({
    totalDocs: 4,
    hasNextPage: false,
    items: [{ name: 'É large' }],
  })
  expect(await page(3)).toMatchObject({ totalDocs: 4, items: [] })
})

test('a path is resolved among what the caller can view', async () => {
  await owner.grant(cabinet, member, 'view')
  const folder = await owner.add('folder', cabinet, { name: 'Ünï/2026' })
  await owner.add('folder', cabinet, { name: 'Ünï/2026', inheritPermissions: false })
  const path = `/${cabinet.name}/${'Ünï'.normalize('NFD')}%2F2026/`
  expect((await member.items(null, { path })).breadcrumbs.map(({ id }) => id)).toEqual([
    cabinet.id,
    folder.id,
  ])
  expect(outcome(await owner.get('/dms/items', { path }))).toBe('409 path.ambiguous')
  expect(outcome(await member.get('/dms/items', { path: `${path}missing` }))).toBe(
    '404 node.not_found',
  )
})

test('each member has a personal cabinet that stays theirs', async () => {
  const [personal] = (await member.items(null, { tab: 'personal' })).items
  expect(personal).toMatchObject({
    name: 'Robin (personal)',
    owner: member.id,
    visibility: 'personal',
  })
  expect((await owner.items()).items.map(({ id }) => id)).not.toContain(personal.id)
  for (const person of [member, site.admin]) {
    for (const response of [
      await person.change(personal, { visibility: 'public' }),
      await person.change(personal, { owner: owner.id }),
      await person.delete(`/nodes/${personal.id}`),
    ]) {
      expect([response.status, response.body.errors[0].message]).toEqual([
        400,
        expect.stringContaining('personal cabinet'),
      ])
    }
  }
  expect(
    outcome(
      await member.post('/nodes', { name: 'Second', kind: 'cabinet', visibility: 'personal' }),
    ),
  ).toBe('403 access.denied')
})

test('a condition is judged on the request, once, and holds nowhere else', async () => {
  const status = async (office) =>
    (await member.get(`/dms/items?parent=${cabinet.id}`).set('X-Office', office)).status
  await owner.grant(cabinet, member, 'view', { conditions: ['broken'] })
  await owner.grant(cabinet, member, 'view', { conditions: ['inOffice', 'counted'] })
  await owner.add('note', cabinet)
  evaluations = 0
  expect([await status('no'), await status('yes'), evaluations]).toEqual([403, 200, 2])
  await owner.grant(cabinet, member, 'view', { conditions: ['counted'] })
  expect(await getChancery(site.payload).can(member, 'view', cabinet)).toBe(false)
})

test('a grant starts and ends by the clock alone', async () => {
  const grant = await owner.grant(cabinet, member, 'view', {
    startsAt: inDays(1),
    expiresAt: inDays(3),
  })
  const statusTwoDaysOn = async () => {
    await site.sql(
      `update access_permissions set starts_at = starts_at - interval '2 days', expires_at = expires_at - interval '2 days' where id = $1`,
      [grant.id],
    )
    return (await member.get(`/nodes/${cabinet.id}`)).status
  }
  expect([
    (await member.get(`/nodes/${cabinet.id}`)).status,
    await statusTwoDaysOn(),
    await statusTwoDaysOn(),
  ]).toEqual([403, 200, 403])
})

test('the reasons name each source, where it comes from and when it ends', async () => {
  const role = await site.admin.create('roles', { name: 'Quality' })
  const department = await site.admin.create('departments', { name: 'Plant', admins: [member.id] })
  ok(
    await site.admin.patch(`/users/${member.id}`, {
      chancery: { roles: [role.id], department: department.id },
    }),
  )
  const folder = await owner.add('folder', cabinet, {
    department: department.id,
    visibility: 'public',
  })
  const note = await member.add('note', folder)
  const expiresAt = inDays(3)
  await owner.grant(cabinet, null, 'print', { role: role.id, expiresAt })
  await owner.grant(note, null, 'view', { department: department.id })

  const reasons = [
    { source: 'owner', level: 'admin', node: note.id },
    { source: 'departmentGrant', level: 'view', node: note.id, through: 'Plant', expiresAt: null },
    { source: 'departmentAdmin', level: 'admin', node: folder.id, through: 'Plant' },
    {
      source: 'roleGrant',
      level: 'print',
      node: cabinet.id,
      nodeName: cabinet.name,
      through: 'Quality',
      expiresAt,
    },
    { source: 'public', level: null, node: folder.id },
  ]
  expect(ok(await member.get(`/dms/permissions/${note.id}`)).reasons).toMatchObject(reasons)
  expect(
    ok(await owner.get(`/dms/permissions/${note.id}`, { user: member.id })).reasons,
  ).toMatchObject(reasons)
  expect(ok(await site.admin.get(`/dms/permissions/${cabinet.id}`)).reasons).toMatchObject([
    { source: 'systemAdmin' },
  ])
})

test('asking about someone else needs share, and names no hidden ancestor', async () => {
  const note = await owner.add('note', cabinet)
  const grant = await owner.grant(note, member, 'full')
  const askAboutOwner = () => member.get(`/dms/permissions/${note.id}`, { user: owner.id })
  expect(outcome(await askAboutOwner())).toBe('403 access.denied')
  expect(outcome(await member.get(`/dms/permissions/${note.id}/people`))).toBe('403 access.denied')

  ok(await owner.patch(`/access-permissions/${grant.id}`, { level: 'admin' }))
  expect(ok(await askAboutOwner()).reasons).toMatchObject([
    { node: note.id },
    { source: 'owner', node: null, nodeName: null },
  ])
  const people = ok(await member.get(`/dms/permissions/${note.id}/people`, { limit: 2 }))
  expect(people).toMatchObject({ totalDocs: 3, hasNextPage: true, people: [{}, {}] })
  expect(JSON.stringify([people, await member.items(note)])).not.toContain(cabinet.name)
})

test("a note's Markdown cannot carry script, and new text needs a new approval", async () => {
  const note = await owner.add('note', cabinet, {
    status: 'approved',
    content: '# Title\n<script>x</script> [a](javascript:x)',
    contentHtml: '<script>',
  })
  expect(note.contentHtml).toBe(
    '<h1>Title</h1>\n<p>&lt;script&gt;x&lt;/script&gt; [a](javascript:x)</p>\n',
  )
  expect(ok(await owner.change(note, { name: 'Renamed' })).doc).toMatchObject({
    status: 'approved',
    version: 1,
    revision: 2,
  })
  expect(ok(await owner.change(note, { content: '*new*' })).doc).toMatchObject({
    status: 'review',
    version: 2,
    contentHtml: '<p><em>new</em></p>\n',
  })
})

test("the pool's connections do not compile queries", async () => {
  expect((await site.payload.db.pool.query('show jit')).rows).toEqual([{ jit: 'off' }])
})

import { runSweeps } from 'payload-plugin-chancery'

import { clientFor, ok, outcome } from '../../support/client.js'
import { waitingForLocks, whileLocked } from '../../support/overlapping.js'
import { useSite } from '../../support/site.js'

const site = useSite({ isEmpty: true })
const password = 'long enough'
let admin

test('of two who register first at once, one becomes system admin and the other nothing', async () => {
  const register = (email) =>
    site.anonymous.post('/users/first-register', { email, password, chancery: { admin: true } })
  // Both get past Payload's own check before either can write.
  const { both } = await whileLocked(site, 'lock table users in share mode', async () => {
    const both = Promise.all([register('a@example.com'), register('b@example.com')])
    await waitingForLocks(site, 2)
    return { both }
  })
  const responses = await both
  expect(responses.map(({ status }) => status).sort()).toEqual([200, 403])
  expect(await site.sql('select chancery_admin from users')).toEqual([{ chancery_admin: true }])
  const { token, user } = responses.find(({ status }) => status === 200).body
  admin = clientFor(site.url, token, user)
})

test('the last system admin cannot be removed', async () => {
  const path = `/users/${admin.id}`
  for (const response of [
    await admin.patch(path, { chancery: { admin: false } }),
    await admin.patch(path, { chancery: { status: 'suspended' } }),
    await admin.delete(path),
    await admin.patch(`/users?where[id][equals]=${admin.id}`, { chancery: { admin: false } }),
    await admin.delete(`/users?where[id][equals]=${admin.id}`),
  ]) {
    expect(outcome(response)).toBe('409 member.last_admin')
  }
  expect(await site.sql('select chancery_admin from users')).toEqual([{ chancery_admin: true }])
})

test('a member edits their own profile, but no part of their membership', async () => {
  const role = await admin.create('roles', { name: 'Founders', capabilities: ['createCabinets'] })
  const department = await admin.create('departments', { name: 'Board' })
  const member = await site.member({ quota: 10 })
  const path = `/users/${member.id}`
  for (const chancery of [
    { admin: true },
    { roles: [role.id] },
    { department: department.id },
    { quota: null },
  ]) {
    expect(outcome(await member.patch(path, { chancery }))).toBe('403 access.denied')
  }
  const profile = ok(await member.get(path))
  expect(ok(await member.patch(path, { ...profile, name: 'New name' })).doc).toMatchObject({
    name: 'New name',
    chancery: profile.chancery,
  })
  expect(ok(await member.get(`/users/${admin.id}`)).chancery).toBeUndefined()
  expect((await member.get('/users?where[chancery.admin][equals]=true')).status).toBe(400)
})

test('suspension stops everything on the next request', async () => {
  const { id, email } = await admin.create('users', {
    email: 'kim@example.com',
    password,
    chancery: { admin: true },
  })
  const kim = clientFor(
    site.url,
    ok(await site.anonymous.post('/users/login', { email, password })).token,
  )
  const cabinet = await kim.add('cabinet')
  ok(await admin.patch(`/users/${id}`, { chancery: { status: 'suspended' } }))

  for (const response of [
    await kim.get('/nodes'),
    await kim.get('/dms/items'),
    await kim.change(cabinet, { name: 'x' }),
    await kim.patch(`/users/${id}`, { chancery: { status: 'active' } }),
    await kim.patch(`/users/${id}`, { name: 'x' }),
    await site.anonymous.post('/users/login', { email, password }),
  ]) {
    expect(response.status).toBe(403)
  }
  expect(ok(await kim.get('/access')).canAccessAdmin).toBeFalsy()
})

test.each([
  ['sign-in', (query) => site.payload.db.findOne(query)],
  ['bulk update', async (query) => (await site.payload.db.find(query)).docs[0]],
])(
  'a %s that began before a suspension does not write the old membership back',
  async (name, read) => {
    const role = await admin.create('roles', { name })
    const { id } = await site.member({ roles: [role.id] })
    // These two steps are what Payload does on either side of checking a password, or of running hooks.
    const asRead = await read({ collection: 'users', where: { id: { equals: id } } })
    ok(await admin.patch(`/users/${id}`, { chancery: { status: 'suspended', roles: [] } }))
    await site.payload.db.updateOne({ collection: 'users', id, data: asRead })
    expect(ok(await admin.get(`/users/${id}`)).chancery).toMatchObject({
      status: 'suspended',
      roles: [],
    })
  },
)

test('a password reset is recorded', async () => {
  const { id, email } = await admin.create('users', { email: 'reset@example.com', password })
  const token = await site.payload.forgotPassword({
    collection: 'users',
    data: { email },
    disableEmail: true,
  })
  ok(await site.anonymous.post('/users/reset-password', { token, password: 'another one' }))
  expect(await site.sql(`select changes from audit_logs where action = 'user.password'`)).toEqual([
    { changes: { user: id } },
  ])
})

test('deleting a user, role or department ends its grants and keeps every document', async () => {
  const role = await admin.create('roles', { name: 'Temporary' })
  const department = await admin.create('departments', { name: 'Closed' })
  const [owner, member] = [
    await site.member(),
    await site.member({ roles: [role.id], department: department.id }),
  ]
  const cabinet = await admin.add('cabinet', null, { owner: owner.id })
  const doc = ok(await owner.upload(cabinet, 'kept')).doc
  await owner.grant(cabinet, null, 'view', { role: role.id })
  await owner.grant(cabinet, null, 'view', { department: department.id })
  await owner.grant(cabinet, owner, 'view')
  ok(await owner.ask(cabinet))
  await owner.items()

  for (const path of [`/roles/${role.id}`, `/departments/${department.id}`, `/users/${owner.id}`])
    ok(await admin.delete(path))
  expect((await member.get(`/nodes/${doc.id}`)).status).toBe(404)
  expect(ok(await admin.download(doc)).toString()).toBe('kept')
  expect(ok(await admin.change(doc, { name: 'Still editable' })).doc.owner).toBe(admin.id)
  await runSweeps(site.payload)
  expect(ok(await admin.get('/dms/audit/verify')).ok).toBe(true)
})

test('a suspended member neither lists users nor renews a token', async () => {
  const member = await site.member()
  expect(ok(await member.get('/users')).totalDocs).toBeGreaterThan(1)
  ok(await member.post('/users/refresh-token'))
  await site.sql(`update users set chancery_status = 'suspended' where id = $1`, [member.id])
  expect(ok(await member.get('/users')).docs.map(({ id }) => id)).toEqual([member.id])
  expect(outcome(await member.post('/users/refresh-token'))).toBe('403 member.required')
})

test("a member's write to a list that admins keep is refused, and recorded", async () => {
  const member = await site.member()
  for (const slug of ['roles', 'departments', 'notification-categories']) {
    const { status, body } = await member.post(`/${slug}`, { name: 'Mine', value: 'mine' })
    expect([status, body.code]).toEqual([403, 'access.denied'])
  }
  expect(
    await site.sql(`select from audit_logs where action = 'access.denied' and actor_id = $1`, [
      member.id,
    ]),
  ).toHaveLength(3)
})

test('a path into it, or a listing of the root, makes the personal cabinet once', async () => {
  for (const use of [
    (member) => member.items(null, { path: '/Ada (personal)' }),
    async (member) => {
      const { data } = await member.graphql(
        '{ a: dmsItems { totalDocs } b: dmsItems { totalDocs } }',
      )
      expect(data.a).toEqual(data.b)
    },
  ]) {
    const member = await site.member({}, { name: 'Ada' })
    await use(member)
    expect(
      await site.sql('select from nodes where personal_for_id = $1', [member.id]),
    ).toHaveLength(1)
  }
})

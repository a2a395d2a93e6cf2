import { jest } from '@jest/globals'

import { ok, outcome } from '../../support/client.js'
import { overlapping } from '../../support/overlapping.js'
import { useSite } from '../../support/site.js'
import { eventually } from '../../support/time.js'
import { expectSoundTree } from '../../support/tree.js'

const site = useSite()
const times = (count, make) => Promise.all(Array.from({ length: count }, (_, n) => make(n)))
const outcomes = async (requests) => (await Promise.all(requests)).map(outcome).sort()
let owner, cabinet

beforeEach(async () => {
  owner = await site.member()
  cabinet = await site.admin.add('cabinet', null, { owner: owner.id })
})
afterEach(() => expectSoundTree(site))

test('of two opposite moves one wins, and no cycle forms', async () => {
  const [a, b] = await times(2, () => owner.add('folder', cabinet))
  const [belowA, belowB] = [await owner.add('folder', a), await owner.add('folder', b)]
  const responses = await overlapping(site, [
    owner.change(a, { parent: belowB.id }),
    owner.change(b, { parent: belowA.id }),
  ])
  expect(responses.map(outcome)).toEqual(['200', '409 node.cycle'])
})

test.each([
  ['approve', 'reject', 1],
  ['reject', 'approve', 0],
  ['approve', 'approve', 1],
])('of two decisions at once, %s wins and %s gets 409', async (first, second, grants) => {
  const request = ok(await (await site.member()).ask(cabinet)).doc
  const note = { responseNote: 'Decided' }
  const responses = await overlapping(site, [
    owner.answer(request, first, note),
    site.admin.answer(request, second, note),
  ])
  expect(responses.map(outcome)).toEqual(['200', '409 request.already_decided'])
  expect(
    await site.sql('select from access_permissions where node_id = $1', [cabinet.id]),
  ).toHaveLength(grants)
  expect(
    await site.sql(`select from deliveries where message = $1 and channel = 'email'`, [
      `request.decided:${request.id}`,
    ]),
  ).toHaveLength(1)
})

test.each(['move first', 'create first'])(
  'what is created in a moving folder gets the rights of the new place (%s)',
  async (order) => {
    const [from, to] = [
      await owner.add('folder', cabinet, { visibility: 'public' }),
      await owner.add('folder', cabinet),
    ]
    const folder = await owner.add('folder', from)
    const [formerReader, newReader] = await times(2, () => site.member())
    await owner.grant(from, formerReader, 'view')
    await owner.grant(to, newReader, 'view')

    const writes = [
      owner.change(folder, { parent: to.id }),
      owner.post('/nodes', { name: 'new', kind: 'folder', parent: folder.id }),
    ]
    const responses = await overlapping(site, order === 'move first' ? writes : writes.reverse())
    const created = responses.map(ok).find(({ doc }) => doc.name === 'new').doc
    const note = await owner.add('note', created)
    for (const node of [created, note]) {
      expect(outcome(await formerReader.get(`/nodes/${node.id}`))).toBe('404 node.not_found')
      expect(ok(await newReader.get(`/nodes/${node.id}`)).effectiveVisibility).toBe('private')
    }
  },
)

test('nothing is created alive in a folder that is being trashed', async () => {
  const folder = await owner.add('folder', cabinet)
  const responses = await overlapping(site, [
    owner.delete(`/nodes/${folder.id}`),
    owner.upload(folder, 'late'),
  ])
  expect(responses.map(outcome)).toEqual(['200', '404 node.not_found'])
})

test('two edits of different fields both survive, and a stale revision loses', async () => {
  const note = await owner.add('note', cabinet)
  await overlapping(site, [
    owner.change(note, { name: 'Renamed' }),
    owner.change(note, { description: 'Described' }),
  ])
  expect(ok(await owner.get(`/nodes/${note.id}`))).toMatchObject({
    name: 'Renamed',
    description: 'Described',
    revision: 3,
  })

  const responses = await overlapping(
    site,
    ['one', 'two'].map((content) => owner.change(note, { content, baseRevision: 3 })),
  )
  expect(responses.map(outcome)).toEqual(['200', '409 node.stale_revision'])
})

test('an edit at the same time does not undo a suspension, or the loss of a capability', async () => {
  const member = await site.member()
  const role = await site.admin.create('roles', { name: 'Auditors', capabilities: ['readAudit'] })
  for (const [path, first, second] of [
    [`/users/${member.id}`, { chancery: { status: 'suspended' } }, { chancery: { quota: 5 } }],
    [`/roles/${role.id}`, { capabilities: [] }, { name: 'Renamed' }],
  ]) {
    await overlapping(site, [site.admin.patch(path, first), site.admin.patch(path, second)])
    const stored = ok(await site.admin.get(path))
    for (const change of [first, second]) expect(stored).toMatchObject(change)
  }
})

test('asking twice at once leaves one pending request', async () => {
  const member = await site.member()
  const responses = await overlapping(site, [member.ask(cabinet), member.ask(cabinet)])
  expect(responses.map(outcome)).toEqual(['201', '409 request.already_pending'])
})

test('a first visit from many tabs makes one personal cabinet', async () => {
  const member = await site.member()
  const listings = await times(12, () => member.items(null, { tab: 'personal' }))
  expect(new Set(listings.flatMap(({ items }) => items.map(({ id }) => id))).size).toBe(1)
})

test('50 concurrent writes of every kind, some refused, all finish on a pool of 10', async () => {
  expect(site.payload.db.pool.options.max).toBe(10)
  const stranger = await site.member()
  const target = await owner.add('folder', cabinet)
  const folders = await times(10, () => owner.add('folder', cabinet))
  const askers = await times(10, () => site.member())
  const kinds = [
    (n) => owner.upload(folders[n], `file ${n}`),
    (n) => owner.patch(`/nodes/${folders[n].id}?depth=2`, { parent: target.id }),
    (n) =>
      owner.post('/access-permissions?depth=2', {
        node: folders[n].id,
        user: askers[n].id,
        level: 'edit',
      }),
    (n) => askers[n].ask(cabinet),
    (n) => stranger.change(folders[n], { name: 'refused' }),
  ]
  const results = await outcomes(kinds.flatMap((kind) => folders.map((_, n) => kind(n))))
  expect(results).toEqual([
    ...Array(10).fill('200'),
    ...Array(30).fill('201'),
    ...Array(10).fill('404 node.not_found'),
  ])

  const denials = await site.sql(
    `select from audit_logs where action = 'access.denied' and actor_id = $1`,
    [stranger.id],
  )
  expect(denials).toHaveLength(10)
  expect(ok(await site.admin.get('/dms/audit/verify')).ok).toBe(true)
})

test('twenty uploads at once cannot pass a quota', async () => {
  const member = await site.member({ quota: 55 })
  await owner.grant(cabinet, member, 'edit')
  const before = site.storedFiles().length
  const results = await outcomes(
    Array.from({ length: 20 }, () => member.upload(cabinet, '0123456789')),
  )
  expect(results).toEqual([...Array(5).fill('201'), ...Array(15).fill('413 file.quota_exceeded')])
  expect(site.storedFiles()).toHaveLength(before + 5)
})

test('a write whose commit fails is not acknowledged', async () => {
  await site.sql(`
    create function refuse() returns trigger language plpgsql as $$ begin raise 'refused at commit'; end $$;
    create constraint trigger refuse after insert on nodes initially deferred
      for each row when (new.name = 'doomed') execute function refuse()`)
  expect(
    (await owner.post('/nodes', { name: 'doomed', kind: 'note', parent: cabinet.id })).status,
  ).toBe(500)
  expect((await owner.upload(cabinet, 'bytes', 'doomed')).status).toBe(500)
  expect((await owner.items(cabinet)).items).toEqual([])
})

describe('when connections to Postgres are lost', () => {
  afterEach(() => jest.restoreAllMocks())

  const endBackends = (condition) =>
    site.sql(`select pg_terminate_backend(pid) from pg_stat_activity
              where datname = current_database() and ${condition}`)

  test('a write in flight is told why, and leaves nothing', async () => {
    const blocker = await site.connection()
    await blocker.query('begin; lock table chancery_audit_seals')
    const answer = owner.upload(cabinet, 'bytes').then(outcome)
    await eventually(async () =>
      expect(await endBackends(`wait_event = 'relation'`)).toHaveLength(1),
    )
    blocker.release(true)
    expect(await answer).toBe('503 database.unavailable')
    expect((await owner.items(cabinet)).items).toEqual([])
  })

  test('nobody is told that they are not signed in', async () => {
    const refused = Object.assign(new Error('connect ECONNREFUSED'), { code: 'ECONNREFUSED' })
    jest.spyOn(site.payload.db.pool, 'query').mockRejectedValue(refused)
    jest.spyOn(site.payload.db.pool, 'connect').mockRejectedValue(refused)
    const answers = await outcomes([
      ...['/dms/items', '/nodes', '/users', '/users/me'].map((path) => owner.get(path)),
      owner.change(cabinet, { name: 'Other' }),
      site.anonymous.post('/users/login', { email: owner.email, password: 'a password' }),
    ])
    expect(answers).toEqual(Array(6).fill('503 database.unavailable'))
    const { errors } = await owner.graphql('{ Nodes { totalDocs } }')
    expect(errors[0].extensions.code).toBe('database.unavailable')
    expect(outcome(await site.anonymous.get('/dms/items'))).toBe('401 auth.required')
  })

  test('those that are never given back do not fill the pool', async () => {
    const { pool } = site.payload.db
    for (let lost = 0; lost < pool.options.max; lost++) {
      const client = await pool.connect()
      const ended = new Promise((resolve) => client.once('end', resolve))
      await endBackends(`pid = ${client.processID}`)
      await ended
      expect(pool.totalCount - pool.idleCount).toBe(1)
    }
    await owner.add('folder', cabinet)
  })
})

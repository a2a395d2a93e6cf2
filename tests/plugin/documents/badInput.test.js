import { ok } from '../../support/client.js'
import { useSite } from '../../support/site.js'
import { inDays } from '../../support/time.js'
import { expectSoundTree } from '../../support/tree.js'

const site = useSite()
const at = {}

beforeAll(async () => {
  at.cabinet = await site.admin.add('cabinet')
  at.drawer = await site.admin.add('drawer', at.cabinet)
  at.folder = await site.admin.add('folder', at.drawer)
  at.inner = await site.admin.add('folder', at.folder)
  at.note = await site.admin.add('note', at.inner)
  at.document = ok(await site.admin.upload(at.note, 'text')).doc
})

const snapshot = async () => [
  await site.sql('select * from nodes order by id'),
  await site.sql(
    'select (select count(*) from files) files, (select count(*) from access_permissions) grants, (select count(*) from audit_logs) entries',
  ),
  site.storedFiles(),
]

async function expectRefusal(send, status, code, cause) {
  const before = await snapshot()
  const response = await send()
  expect([response.status, response.body.errors]).toEqual([
    status,
    [expect.objectContaining({ code, message: expect.stringMatching(cause) })],
  ])
  expect(await snapshot()).toEqual(before)
}

const create = (data) => () =>
  site.admin.post('/nodes', { name: 'x', kind: 'folder', parent: at.cabinet.id, ...data })

test.each(['folder', 'inner'])('moving a folder into its own %s is a cycle', (target) =>
  expectRefusal(
    () => site.admin.change(at.folder, { parent: at[target].id }),
    409,
    'node.cycle',
    /cycle/,
  ),
)

test('host code is held to the invariants too', async () => {
  const move = { collection: 'nodes', id: at.folder.id, data: { parent: at.inner.id } }
  await expect(site.payload.update(move)).rejects.toMatchObject({ code: 'node.cycle' })
  await expect(
    site.payload.update({ ...move, id: undefined, where: { id: { equals: at.folder.id } } }),
  ).rejects.toMatchObject({ code: 'node.cycle' })
  await expect(
    site.payload.create({ collection: 'nodes', data: { name: 'x', kind: 'folder' } }),
  ).rejects.toMatchObject({ code: 'node.parent_kind' })
  await expect(
    site.payload.update({ ...move, data: { name: 'x' }, disableTransaction: true }),
  ).rejects.toThrow(/transaction/)
})

describe('kinds of parent', () => {
  const allowed = {
    cabinet: ['root'],
    drawer: ['cabinet'],
    folder: ['cabinet', 'drawer', 'folder'],
    note: ['cabinet', 'drawer', 'folder', 'note'],
  }
  const pairs = Object.keys(allowed).flatMap((kind) =>
    ['root', 'cabinet', 'drawer', 'folder', 'note', 'document'].map((parent) => [kind, parent]),
  )

  test.each(pairs)('a %s in a %s', async (kind, parent) => {
    const send = create({ kind, parent: at[parent]?.id })
    if (allowed[kind].includes(parent)) expect((await send()).status).toBe(201)
    else
      await expectRefusal(
        send,
        400,
        'node.parent_kind',
        new RegExp(`A ${kind} cannot sit .*${parent}`),
      )
  })

  test('an upload and a move are held to them', async () => {
    await expectRefusal(
      () => site.admin.upload(at.document, 'x'),
      400,
      'node.parent_kind',
      /in a document/,
    )
    await expectRefusal(
      () => site.admin.change(at.document, { parent: null }),
      400,
      'node.parent_kind',
      /root/,
    )
    await expectRefusal(
      () => site.admin.change(at.inner, { kind: 'note' }),
      400,
      'input.invalid',
      /kind/,
    )
  })
})

test('depth 100 is allowed and 101 is not, by creating, uploading or moving', async () => {
  const line = [await site.admin.add('cabinet')]
  while (line.length < 100) line.push(await site.admin.add('folder', line.at(-1)))
  const tooDeep = [400, 'node.too_deep', /depth 101, and the limit is 100/]
  await expectRefusal(create({ parent: line[99].id }), ...tooDeep)
  await expectRefusal(() => site.admin.upload(line[99], 'x'), ...tooDeep)

  const folder = await site.admin.add('folder', at.cabinet)
  ok(await site.admin.upload(folder, 'x'))
  await expectRefusal(() => site.admin.change(folder, { parent: line[98].id }), ...tooDeep)
  ok(await site.admin.change(folder, { parent: line[97].id }))
  await expectSoundTree(site)
})

const nested = (depth) => (depth === 0 ? 1 : { a: nested(depth - 1) })

test.each([
  [{ name: 'a\0b' }, /name: .*NUL/],
  [{ name: '\ud800' }, /name: .*surrogate/],
  [{ name: 'x'.repeat(256) }, /name: .*255/],
  [{ name: '  ' }, /name: .*empty/],
  [{ name: null }, /name: is required/],
  [{ name: ['x'] }, /name: must be text/],
  [{ kind: 'shelf' }, /kind: must be one of/],
  [{ description: 'x'.repeat(1001) }, /description: .*1000/],
  [{ description: '\0' }, /description: .*NUL/],
  [{ tags: ['\0'] }, /tags.0: .*NUL/],
  [{ tags: 'one' }, /tags: must be a list/],
  [{ metadata: { a: ['\0'] } }, /metadata: .*NUL/],
  [{ metadata: { '\0': 1 } }, /metadata: .*NUL/],
  [{ metadata: nested(40) }, /metadata: .*nested/],
  [{ metadata: { a: 'x'.repeat(70_000) } }, /metadata: .*too large/],
  [{ visibility: null }, /visibility: must be one of/],
  [{ inheritPermissions: null }, /inheritPermissions: must be true or false/],
  [{ retainUntil: 'soon' }, /retainUntil: must be an ISO/],
  [{ owner: 999_999 }, /owner: must be an active member/],
  [{ department: 999_999 }, /department: there is no/],
  [{ content: 'text' }, /content: only a note/],
])('the fields %# are refused on create and on update', async (data, cause) => {
  await expectRefusal(create(data), 400, 'input.invalid', cause)
  await expectRefusal(() => site.admin.change(at.folder, data), 400, 'input.invalid', cause)
})

test('a name is counted in characters and stored as NFC', async () => {
  for (const name of [
    '😀'.repeat(255),
    'é'.normalize('NFD').repeat(255),
    '<b>"O\'Neil" & Co</b>/%_\\',
  ]) {
    expect(ok(await create({ name })()).doc.name).toBe(name.normalize('NFC'))
  }
})

test.each(['abc', '1abc', '1.5', '-1', '0', '99999999999999999999', '%00', "1'"])(
  'the id %s is malformed',
  async (id) => {
    const { admin } = site
    const value = decodeURIComponent(id)
    for (const send of [
      () => admin.get(`/nodes/${id}`),
      () => admin.patch(`/nodes/${id}`, { name: 'x' }),
      () => admin.delete(`/nodes/${id}`),
      () => admin.delete(`/access-permissions/${id}`),
      () => admin.get(`/audit-logs/${id}`),
      () => admin.get(`/dms/documents/${id}`),
      () => admin.get(`/dms/documents/${id}/download`),
      () => admin.get(`/dms/permissions/${id}`),
      () => admin.get(`/dms/items?parent=${id}`),
      () => admin.answer({ id }, 'approve'),
      () => admin.ask({ id: value }),
      () => admin.upload({ id: value }, 'x'),
      create({ parent: value }),
    ]) {
      await expectRefusal(send, 400, 'id.malformed', /malformed/)
    }
  },
)

test.each([
  [{ user: undefined }, /exactly one/],
  [{ role: 1 }, /exactly one/],
  [{ user: 999_999 }, /user: there is no/],
  [{ level: 'owner' }, /level: must be one of/],
  [{ expiresAt: '2030-01-01T10:00' }, /expiresAt: .*offset/],
  [{ startsAt: inDays(2), expiresAt: inDays(1) }, /later than startsAt/],
  [{ conditions: 'office' }, /conditions: must be a list/],
])('the grant %# is refused', (data, cause) =>
  expectRefusal(
    () =>
      site.admin.post('/access-permissions', {
        node: at.cabinet.id,
        user: site.admin.id,
        level: 'view',
        ...data,
      }),
    400,
    'input.invalid',
    cause,
  ),
)

test.each([
  '/dms/items?limit=0',
  '/dms/items?limit=1001',
  '/dms/items?page=x',
  '/dms/items?sort=checksum',
  '/dms/items?tab[]=all',
  '/dms/items?search=%00',
  '/dms/items?path=/%00',
  '/dms/items?path=/a&parent=1',
  '/dms/documents/%E0%A4',
  '/dms/audit/verify?head=x',
  '/dms/audit/export?from=yesterday',
  '/nodes?where[name][equals]=%00',
  '/nodes?where[kind][equals]=shelf',
  '/nodes?where[parent][equals]=abc',
  '/nodes?where[abilities.view][equals]=true',
  '/nodes?where[name][like][]=a',
  '/nodes?where[and]=a',
  '/nodes?where=a',
  '/nodes?where[kind][like]=a',
  '/nodes?where[id][contains]=1',
  '/nodes?where[parent.createdAt][not_like]=1',
  '/nodes?where[name][near]=1',
  '/nodes?where[metadata.a][greater_than]=1',
  '/nodes?where[metadata.a][in]=',
  '/nodes?where[parent.parent.chanceryGate][equals]=1',
  '/nodes?where[parent.metadata.a][equals]=1',
  '/nodes/%E0%A4',
])('GET %s is bad input', async (path) => {
  const { status, body } = await site.admin.get(path)
  expect([status, typeof body.errors[0].code]).toEqual([400, 'string'])
})

test.each(['{', '[]', 'null', '"text"'])('the body %s is bad input', async (body) => {
  for (const path of ['/nodes', '/dms/access-request', '/access-permissions']) {
    await expectRefusal(
      () => site.admin.post(path).type('json').send(body),
      400,
      'input.invalid',
      /./,
    )
  }
})

test.each([
  null,
  { roles: 'x' },
  { roles: [999] },
  { department: 999 },
  { quota: '5 GB' },
  { status: 'away' },
])('the membership %j is bad input', async (chancery) => {
  const { id } = await site.member()
  await expectRefusal(
    () => site.admin.patch(`/users/${id}`, { chancery }),
    400,
    'input.invalid',
    /chancery/,
  )
})

test('every stored field of a node can be used in a where', async () => {
  const node = ok(
    await site.admin.change(at.document, {
      tags: ['one'],
      metadata: { year: 2026 },
      category: 'Plans',
    }),
  ).doc
  const fields = [
    'name',
    'kind',
    'parent',
    'category',
    'status',
    'isTemplate',
    'owner',
    'createdBy',
    'effectiveVisibility',
    'version',
    'revision',
    'fileName',
    'fileSize',
    'fileType',
    'checksum',
    'indexStatus',
    'updatedAt',
  ]
  const where = {
    ...Object.fromEntries(fields.map((field) => [field, { equals: node[field] }])),
    tags: { contains: 'one' },
    'metadata.year': { equals: 2026 },
  }
  expect(ok(await site.admin.get('/nodes', { where: JSON.stringify(where) })).docs).toMatchObject([
    { id: node.id },
  ])
})

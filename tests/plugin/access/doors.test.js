// Payload has several ways round an access function. Each is tried here by three kinds of outsider.
import { once } from 'node:events'
import http from 'node:http'

import { createLocalReq } from 'payload'
import { getChancery } from 'payload-plugin-chancery'

import { ok, outcome } from '../../support/client.js'
import { useSite } from '../../support/site.js'

const site = useSite()
const OURS = [
  'nodes',
  'files',
  'access-permissions',
  'access-requests',
  'share-links',
  'roles',
  'departments',
  'audit-logs',
  'deliveries',
]
const CONFIDENTIAL = OURS.filter((slug) => !['roles', 'departments'].includes(slug))
const outsiders = {}
let owner, cabinet, folder, alpha, zulu, trashed, grant, request, topic, storageName

beforeAll(async () => {
  owner = await site.member()
  cabinet = await site.admin.add('cabinet', null, {
    name: 'Secret cabinet',
    visibility: 'personal',
    owner: owner.id,
  })
  folder = await owner.add('folder', cabinet, { name: 'Secret folder' })
  zulu = ok(await owner.upload(folder, 'secret bytes', 'Secret zulu.txt')).doc
  alpha = ok(await owner.upload(folder, 'secret bytes', 'Secret alpha.txt')).doc
  trashed = await owner.add('note', folder, { name: 'Secret trashed' })
  ok(await owner.delete(`/nodes/${trashed.id}`))
  const reader = await site.member()
  grant = await owner.grant(folder, reader, 'view')
  request = ok(await reader.ask(zulu)).doc
  ok(await owner.post(`/dms/documents/${alpha.id}/links`))
  await site.admin.create('roles', { name: 'Staff' })
  await site.admin.create('departments', { name: 'Legal' })
  storageName = site.storedFiles()[0]

  topic = await site.payload.create({ collection: 'topics', data: {} })
  for (const doc of [zulu, alpha]) {
    await site.payload.create({
      collection: 'posts',
      data: { title: 'post', doc: doc.id, docs: [doc.id], topic: topic.id },
    })
  }

  await site.payload.updateGlobal({ slug: 'home', data: { doc: alpha.id } })

  outsiders['an anonymous caller'] = site.anonymous
  outsiders['a member without rights'] = await site.member()
  // The same number as the owner's, so that only the collection tells them apart.
  await site.sql(`select setval('customers_id_seq', $1, false)`, [owner.id])
  outsiders['a user of another auth collection'] = await site.customer()
  expect(outsiders['a user of another auth collection'].id).toBe(owner.id)
})

const TABLES = [
  'nodes',
  'files',
  'access_permissions',
  'access_requests',
  'share_links',
  'chancery_versions',
  'chancery_favourites',
  'roles',
  'departments',
  'deliveries',
  'chancery_ancestry',
]
async function snapshot() {
  const rows = await Promise.all(
    TABLES.map((table) => site.sql(`select * from ${table} t order by t`)),
  )
  const users = await site.sql(
    'select id, email, hash, chancery_admin, chancery_status from users order by id',
  )
  return [rows, users, site.storedFiles()]
}

function expectRefused(response) {
  expect([400, 401, 403, 404]).toContain(response.status)
  expect(JSON.stringify(response.body)).not.toContain('Secret')
}

/** Refused, or answered with no rows. */
function expectNothing(response) {
  if (response.status === 200) expect(response.body.totalDocs).toBe(0)
  else expectRefused(response)
}

describe.each([
  'an anonymous caller',
  'a member without rights',
  'a user of another auth collection',
])('%s', (name) => {
  let caller, before
  beforeAll(() => (caller = outsiders[name]))
  beforeEach(async () => (before = await snapshot()))
  afterEach(async () => expect(await snapshot()).toEqual(before))

  test('reads no record, count or version of any collection', async () => {
    for (const slug of name.includes('member') ? CONFIDENTIAL : OURS) {
      const [{ id }] = (await site.payload.find({ collection: slug, limit: 1 })).docs
      expectNothing(await caller.get(`/${slug}`))
      expectNothing(await caller.get(`/${slug}/count`))
      expectRefused(await caller.get(`/${slug}/${id}`))
      expectRefused(await caller.get(`/${slug}/versions`))
      expectRefused(await caller.get(`/${slug}/versions/1`))
    }
    for (const field of [
      'Nodes',
      'Files',
      'AccessPermissions',
      'AccessRequests',
      'ShareLinks',
      'AuditLogs',
      'Deliveries',
    ]) {
      const { data } = await caller.graphql(`{ ${field} { totalDocs } }`)
      expect(data[field]?.totalDocs ?? 0).toBe(0)
    }
  })

  test('writes no record of any collection', async () => {
    const data = {
      name: 'x',
      kind: 'cabinet',
      node: folder.id,
      level: 'admin',
      user: caller.id,
      action: 'x',
      justification: 'x',
      status: 'approved',
    }
    for (const slug of OURS) {
      const [{ id }] = (await site.payload.find({ collection: slug, limit: 1 })).docs
      expectRefused(await caller.post(`/${slug}`, data))
      expectRefused(await caller.patch(`/${slug}/${id}`, data))
      expectRefused(await caller.delete(`/${slug}/${id}`))
    }
  })

  test('gains nothing from a where that fails open', async () => {
    const wheres = [
      { or: [] },
      { and: [] },
      { or: [{}] },
      { id: { in: undefined } },
      { and: [{ id: { exists: true } }], or: [{ id: { exists: true } }] },
    ]
    for (const where of wheres) {
      const found = await site.payload.find({
        collection: 'nodes',
        where,
        user: caller.id && caller,
        overrideAccess: false,
        disableErrors: true,
      })
      expect(found.docs).toEqual([])
    }
    expectNothing(
      await caller.get('/nodes?where[and][0][id][exists]=true&where[or][0][id][exists]=true'),
    )
  })

  test('learns no name by filtering through a relationship', async () => {
    const siblings = 'where[and][0][id][exists]=true&where[or][0][id][exists]=true'
    for (const filter of [
      'where[doc.name][like]=alpha',
      'where[docs.name][like]=alpha',
      'where[doc__parent__name][like]=Secret',
      'where[docs][contains][name][like]=alpha',
    ]) {
      expectNothing(await caller.get(`/posts?${filter}`))
      expectNothing(await caller.get(`/posts?${siblings}&${filter}`))
      expectNothing(await caller.get(`/posts/count?${siblings}&${filter}`))
    }
    expectNothing(await caller.get(`/topics?${siblings}&where[posts.doc.name][like]=alpha`))
    const joined = await caller.get(
      `/topics/${topic.id}?${`${siblings}&where[doc.name][like]=alpha`.replaceAll('where', 'joins[posts][where]')}`,
    )
    expect(joined.body.posts?.docs ?? []).toEqual([])
  })

  test('learns nothing through versions or a linked virtual field', async () => {
    const siblings = 'where[and][0][id][exists]=true&where[or][0][id][exists]=true'
    for (const query of [
      `where[version.doc.name][like]=alpha&${siblings}`,
      'sort=version.doc.name',
    ]) {
      expectNothing(await caller.get(`/posts/versions?${query}`))
      // No hook can guard a global's versions, but Payload cannot follow a relationship from them.
      expect((await caller.get(`/globals/home/versions?${query}`)).body.docs).toBeUndefined()
    }
    expectNothing(
      await caller.get(`/posts?${siblings.replace('&', '&where[docName][like]=alpha&')}`),
    )
    expect(outcome(await caller.get('/posts', { sort: 'docName' }))).toBe('400 query.refused')
    expect(JSON.stringify(ok(await caller.get('/posts')))).not.toContain('Secret')
  })

  test('learns no order by sorting through a relationship', async () => {
    for (const sort of [
      'doc.name',
      '-doc.name',
      'doc__name',
      'title,doc.fileSize',
      'docs.name',
      'doc.parent.name',
    ]) {
      expect(outcome(await caller.get('/posts', { sort }))).toBe('400 query.refused')
    }
    expect(outcome(await caller.get(`/topics/${topic.id}?joins[posts][sort]=doc.name`))).toBe(
      '400 query.refused',
    )
    expect(
      (await caller.graphql('{ Posts(sort: "doc.name") { docs { id } } }')).errors[0].extensions
        .code,
    ).toBe('query.refused')
    expectRefused(await caller.get('/access-requests', { sort: 'node.name' }))
  })

  test('gets only an id where a host collection points at a node', async () => {
    const { docs } = ok(await caller.get('/posts', { depth: 3, sort: 'id' }))
    expect(docs.map(({ doc }) => doc)).toEqual([zulu.id, alpha.id])
    const { data } = await caller.graphql('{ Posts { docs { doc { name } docs { name } } } }')
    expect(data.Posts.docs).toEqual([
      { doc: null, docs: [] },
      { doc: null, docs: [] },
    ])
  })

  test('cannot query the column that carries the predicate', async () => {
    const { collections } = ok(await owner.get('/access'))
    const ownersTicket = collections.nodes.read.where.chanceryGate.equals
    expectRefused(await caller.get('/nodes', { 'where[chanceryGate][equals]': ownersTicket }))
    expectRefused(await caller.get('/posts', { 'where[doc.chanceryGate][equals]': ownersTicket }))
  })

  test('creates nothing in a hidden folder, and moves nothing out of it', async () => {
    expectRefused(await caller.post('/nodes', { name: 'x', kind: 'note', parent: folder.id }))
    expectRefused(await caller.upload(folder, 'x'))
    expectRefused(await caller.change(alpha, { parent: cabinet.id }))
    const { errors } = await caller.graphql(
      `mutation { createNode(data: { name: "x", kind: note, parent: ${folder.id} }) { id } }`,
    )
    expect([401, 403, 404]).toContain(errors[0].extensions.statusCode)
  })

  test('duplicates, bulk-edits and restores nothing', async () => {
    expectRefused(await caller.post(`/nodes/${folder.id}/duplicate`))
    expectRefused(await caller.post(`/nodes/versions/${folder.id}`))
    const local = {
      collection: 'nodes',
      id: folder.id,
      user: caller.id && caller,
      overrideAccess: false,
    }
    await expect(site.payload.duplicate(local)).rejects.toThrow()
    for (const slug of OURS) {
      for (const response of [
        await caller.patch(`/${slug}?where[id][exists]=true`, { name: 'x' }),
        await caller.delete(`/${slug}?where[id][exists]=true`),
      ]) {
        expect(response.body.docs ?? []).toEqual([])
      }
    }
  })

  test("gets no bytes from Payload's file route", async () => {
    expect((await caller.get(`/files/file/${storageName}`)).status).toBe(403)
  })

  test('cannot make the server fetch a URL', async () => {
    let fetches = 0
    const bait = http.createServer((_req, res) => res.end(String(++fetches))).listen(0, '127.0.0.1')
    await once(bait, 'listening')
    const url = `http://127.0.0.1:${bait.address().port}/file.txt`
    expectRefused(await caller.post('/files', { url, filename: 'file.txt' }))
    expectRefused(await caller.get('/files/paste-url', { src: url }))
    bait.close()
    expect(fetches).toBe(0)
  })

  test('sees and restores nothing in the trash', async () => {
    expectNothing(await caller.get('/nodes?trash=true'))
    expectRefused(await caller.get(`/nodes/${trashed.id}?trash=true`))
    expectRefused(await caller.patch(`/nodes/${trashed.id}?trash=true`, { deletedAt: null }))
    expectRefused(await caller.delete(`/nodes/${trashed.id}?trash=true`))
    expectRefused(await caller.change(folder, { deletedAt: new Date().toISOString() }))
  })

  test('cannot lock a node', async () => {
    const lock = {
      document: { relationTo: 'nodes', value: folder.id },
      user: { relationTo: 'users', value: owner.id },
    }
    await caller.post('/payload-locked-documents', lock)
    const columns = await site.sql(
      `select column_name from information_schema.columns where table_name = 'payload_locked_documents_rels'`,
    )
    expect(columns.map((column) => column.column_name).sort()).toEqual([
      'customers_id',
      'id',
      'order',
      'parent_id',
      'path',
      'posts_id',
      'topics_id',
      'users_id',
    ])
  })

  test('gets nothing from any route of the plugin', async () => {
    const routes = site.payload.config.endpoints.filter(({ path }) => path.startsWith('/dms/'))
    expect(routes.length).toBeGreaterThan(10)
    const input = {
      parent: folder.id,
      documentId: alpha.id,
      justification: 'x',
      responseNote: 'x',
      user: owner.id,
      action: 'trash',
      ids: [alpha.id],
      version: 1,
    }
    const forMember = {
      audit: 403,
      status: 403,
      'transfer-ownership': 403,
      me: 200,
      analytics: 200,
      search: 200,
      bulk: 200,
      'openapi.json': 200,
    }
    for (const { method, path } of routes) {
      const [, , route] = path.split('/')
      const target = path
        .replace(':id', route === 'access-request' ? request.id : alpha.id)
        .replace(/:(version|name|token|request)/, '1')
      const more = route === 'transfer-ownership' && { from: owner.id, to: site.admin.id }
      const send = {
        'get /dms/search': () => caller.get(target),
        'post /dms/upload': () => caller.upload(folder, 'x'),
        'post /dms/documents/:id/versions': () => caller.addVersion(alpha, 'x'),
      }[`${method} ${path}`]
      const response = await (send?.() ??
        caller[method](target, method === 'head' ? undefined : { ...input, ...more }))
      const refusal = name.includes('anonymous')
        ? 401
        : name.includes('member')
          ? (forMember[route] ?? 404)
          : 403
      expect([path, response.status]).toEqual([path, route === 'links' ? 404 : refusal])
      expect(response.text ?? '').not.toContain('Secret')
    }
  })

  test('gets nothing from their GraphQL twins', async () => {
    const operations = [
      `{ dmsItems(parent: ${folder.id}) { totalDocs } }`,
      `{ dmsDocument(id: ${alpha.id}) { key } }`,
      `{ dmsPermissions(id: ${alpha.id}) { reasons { source } } }`,
      `{ dmsPeople(id: ${alpha.id}) { totalDocs } }`,
      `{ dmsVerifyAudit { ok } }`,
      `mutation { dmsTrash(id: ${alpha.id}) { doc { id } } }`,
      `mutation { dmsRestore(id: ${trashed.id}) { doc { id } } }`,
      `mutation { dmsRequestAccess(documentId: ${alpha.id}, justification: "x") { doc { id } } }`,
      ...['Approve', 'Reject', 'Cancel'].map(
        (verb) =>
          `mutation { dms${verb}Request(id: ${request.id}, responseNote: "x") { doc { id } } }`,
      ),
      `{ dmsVersions(id: ${alpha.id}) { __typename } }`,
      ...['Diff', 'Acknowledgement', 'Acknowledgements', 'Following'].map(
        (name) => `{ dms${name}(id: ${alpha.id}) { __typename } }`,
      ),
      `mutation { dmsAcknowledge(id: ${alpha.id}, version: 1) { __typename } }`,
      `mutation { dmsCloseAcknowledgementRequest(id: ${alpha.id}, request: 1) { __typename } }`,
      ...[
        'Copy',
        'AddFavourite',
        'RemoveFavourite',
        'CreateLink',
        'RequestAcknowledgements',
        'RemindOutstanding',
        'Follow',
        'Unfollow',
      ].map((verb) => `mutation { dms${verb}(id: ${alpha.id}) { __typename } }`),
      `mutation { dmsPurge(id: ${trashed.id}) { __typename } }`,
      `mutation { dmsRestoreVersion(id: ${alpha.id}, version: 1) { __typename } }`,
      `mutation { dmsRemovePerson(id: ${alpha.id}, user: ${owner.id}) { __typename } }`,
      `mutation { dmsTransferOwnership(from: ${owner.id}, to: ${site.admin.id}) { __typename } }`,
      `mutation { deleteNode(id: ${alpha.id}) { id } }`,
      `mutation { deleteAccessPermission(id: ${grant.id}) { id } }`,
    ]
    for (const operation of operations) {
      const { data, errors } = await caller.graphql(operation)
      expect(Object.values(data)).toEqual([null])
      expect([401, 403, 404]).toContain(errors[0].extensions.statusCode)
    }
  })

  test('cannot tell a hidden node from a missing one', async () => {
    for (const ask of [
      (id) => caller.get(`/nodes/${id}`),
      (id) => caller.patch(`/nodes/${id}`, { name: 'x', baseRevision: 99 }),
      (id) => caller.delete(`/nodes/${id}`),
      (id) => caller.post(`/nodes/access/${id}`),
      (id) => caller.post(`/files/access/${id === alpha.id ? 1 : id}`),
      (id) => caller.get(`/dms/documents/${id}`),
      (id) => caller.post('/access-permissions', { node: id, level: 'view', user: owner.id }),
    ]) {
      const [hidden, missing] = [await ask(alpha.id), await ask(999_999)]
      expect([hidden.status, hidden.body]).toEqual([missing.status, missing.body])
    }
  })

  test('is refused by the Local API, also after a trusted call on the same request', async () => {
    const user = caller.id && { ...caller, chancery: { admin: true } }
    const context = {}
    const req = await createLocalReq({ user, context }, site.payload)
    await site.payload.find({ collection: 'nodes', req, context })
    await site.payload.find({
      collection: 'nodes',
      user: site.admin,
      overrideAccess: false,
      context,
    })

    const asCaller = { collection: 'nodes', id: alpha.id, overrideAccess: false, req, context }
    await expect(site.payload.findByID(asCaller)).rejects.toThrow()
    await expect(site.payload.update({ ...asCaller, data: { name: 'x' } })).rejects.toThrow()
    await expect(site.payload.delete(asCaller)).rejects.toThrow()
    const chancery = getChancery(site.payload)
    await expect(chancery.download(user, { id: alpha.id })).rejects.toThrow()
    await expect(
      chancery.upload(user, { parent: folder.id, fileName: 'x', content: Buffer.from('x') }),
    ).rejects.toThrow()
    expect(await chancery.can(user, 'view', alpha)).toBe(false)
  })

  test('changes no other user, and makes no admin', async () => {
    const admin = { email: 'intruder@example.com', password: 'password', chancery: { admin: true } }
    expectRefused(await caller.patch(`/users/${owner.id}`, { password: 'taken over' }))
    expect(
      (await caller.patch(`/users?where[id][equals]=${owner.id}`, { password: 'taken over' })).body
        .docs ?? [],
    ).toEqual([])
    expectRefused(await caller.delete(`/users/${owner.id}`))
    expectRefused(await caller.post('/users/unlock', { email: owner.email }))
    expectRefused(await caller.post('/users', admin))
    expectRefused(await caller.post('/users/first-register', admin))
    expectRefused(
      await caller.patch(`/users/${caller.id ?? owner.id}`, { chancery: { admin: true } }),
    )
  })
})

describe('those who do have some rights', () => {
  test('every collection sets every access key, and keeps no versions or locks', () => {
    for (const slug of OURS) {
      const { access, versions, lockDocuments } = site.payload.collections[slug].config
      const hostDefaults = Object.values(site.payload.collections.customers.config.access)
      expect(Object.keys(access).sort()).toEqual([
        'create',
        'delete',
        'read',
        'readVersions',
        'unlock',
        'update',
      ])
      expect(Object.values(access).filter((rule) => hostDefaults.includes(rule))).toEqual([])
      expect([versions, lockDocuments]).toEqual([undefined, false])
    }
  })

  test('an owner can filter through a relationship', async () => {
    const query =
      'where[and][0][id][exists]=true&where[or][0][id][exists]=true&where[doc.name][like]=alpha'
    expect(ok(await owner.get(`/posts?${query}`)).docs.map(({ doc }) => doc.name)).toEqual([
      'Secret alpha.txt',
    ])
  })

  test("not even a system admin gets bytes from Payload's file route, or writes a file row", async () => {
    expect((await site.admin.get(`/files/file/${storageName}`)).status).toBe(403)
    expect(outcome(await site.admin.post('/files', { filename: 'x' }))).toBe('403 record.immutable')
    const [{ id }] = (await site.payload.find({ collection: 'files' })).docs
    await expect(
      site.payload.update({ collection: 'files', id, data: { checksum: 'x' } }),
    ).rejects.toThrow(/never change/)
    await expect(site.payload.delete({ collection: 'files', id })).rejects.toThrow(/never change/)
  })

  test('a file name that exists in a hidden folder is not altered or stored on disk', async () => {
    const member = await site.member()
    const [personal] = (await member.items()).items
    const { doc } = ok(await member.upload(personal, 'mine', 'Secret alpha.txt'))
    expect([doc.name, doc.fileName]).toEqual(['Secret alpha.txt', 'Secret alpha.txt'])
    for (const name of site.storedFiles()) expect(name).toMatch(/^[\da-f]{32}$/)
  })

  test("a member cannot take another document's file, or move their own into a hidden folder", async () => {
    const member = await site.member()
    const [personal] = (await member.items()).items
    const [{ file_id: file }] = await site.sql('select file_id from nodes where id = $1', [
      alpha.id,
    ])
    expect(
      outcome(
        await member.post('/nodes', { name: 'x', kind: 'document', parent: personal.id, file }),
      ),
    ).toBe('400 input.invalid')
    const mine = ok(await member.upload(personal, 'mine', 'mine.txt', { file })).doc
    ok(await member.change(mine, { file }))
    expect(ok(await member.download(mine)).toString()).toBe('mine')
    expect(outcome(await member.change(mine, { parent: folder.id }))).toBe('404 node.not_found')
  })

  test('a bulk write whose condition says nothing is refused', async () => {
    for (const where of [
      'where={"or":[]}',
      'where[or][0]=x',
      'where={"id":{}}',
      'where={"and":[{}]}',
    ]) {
      expect(outcome(await owner.delete(`/access-permissions?${where}`))).toBe('400 query.refused')
    }
    ok(await owner.get(`/access-permissions/${grant.id}`))
  })

  test("nobody sorts by a user's secrets", async () => {
    for (const path of ['/nodes?sort=owner.hash', '/users?sort=-resetPasswordToken'])
      expect(outcome(await owner.get(path))).toBe('400 query.refused')
  })

  test('a bulk edit changes every row or none', async () => {
    const editor = await site.member()
    await owner.grant(alpha, editor, 'view')
    await owner.grant(zulu, editor, 'edit')
    const both = `/nodes?where[id][in]=${alpha.id},${zulu.id}&sort=id`
    const categories = async () => ok(await owner.get(both)).docs.map(({ category }) => category)

    expect(outcome(await editor.patch(both, { category: 'Some' }))).toBe('403 access.denied')
    expect(await categories()).toEqual([null, null])
    expect(ok(await owner.patch(both, { category: 'All' })).docs).toHaveLength(2)
    expect(await categories()).toEqual(['All', 'All'])
  })
})

test("a user of another auth collection lists none of the site's users", async () => {
  expect((await outsiders['a user of another auth collection'].get('/users')).status).toBe(403)
})

import { runSweeps } from 'payload-plugin-chancery'

import { ok, outcome } from '../../support/client.js'
import { useSite } from '../../support/site.js'
import { inDays } from '../../support/time.js'
import { expectSoundTree } from '../../support/tree.js'

const site = useSite()
let owner, cabinet, folder, doc

beforeEach(async () => {
  owner = await site.member()
  cabinet = await site.admin.add('cabinet', null, { owner: owner.id })
  folder = await owner.add('folder', cabinet)
  doc = ok(await owner.upload(folder, 'kept')).doc
})
afterEach(() => expectSoundTree(site))

const restore = (person, node, data) => person.post(`/dms/documents/${node.id}/restore`, data)
const inTrash = async (person) =>
  ok(await person.get('/nodes?trash=true&where[deletedAt][exists]=true&sort=id')).docs.map(
    ({ id }) => id,
  )

test.each([
  ['DELETE', () => owner.delete(`/nodes/${folder.id}`).then(ok)],
  ['the action', () => owner.post(`/dms/documents/${folder.id}/trash`).then(ok)],
  ['a bulk delete', () => owner.delete(`/nodes?where[id][in]=${folder.id},${doc.id}`).then(ok)],
  [
    'a bulk update',
    () =>
      owner.patch(`/nodes?where[id][in]=${folder.id},${doc.id}`, { deletedAt: inDays(0) }).then(ok),
  ],
  ['GraphQL', () => owner.graphql(`mutation { deleteNode(id: ${folder.id}) { id } }`)],
  ['host code', () => site.payload.delete({ collection: 'nodes', id: folder.id })],
])('%s trashes a whole subtree and destroys nothing', async (_way, trash) => {
  await trash()
  expect((await owner.items(cabinet)).items).toEqual([])
  expect(await inTrash(owner)).toEqual([folder.id, doc.id])
  expect((await owner.download(doc)).status).toBe(404)
  expect(outcome(await owner.delete(`/nodes/${folder.id}?trash=true`))).toBe('403 access.denied')
  ok(await restore(owner, folder))
  expect(ok(await owner.download(doc)).toString()).toBe('kept')
})

test('the trash lists what the caller could restore, without what comes back with its folder', async () => {
  const [editor, note] = [await site.member(), await owner.add('note', folder, { name: 'Earlier' })]
  await owner.grant(cabinet, editor, 'edit')
  for (const { id } of [note, folder]) ok(await owner.delete(`/nodes/${id}`))
  const listed = async (person, query) => {
    const { items, ...page } = ok(await person.get('/dms/me/trash', query))
    return { ids: items.map(({ id }) => id), ...page }
  }
  expect([await listed(owner, { limit: 1 }), await listed(owner, { limit: 1, page: 2 })]).toEqual([
    { ids: [folder.id], totalDocs: 2, page: 1, hasNextPage: true },
    { ids: [note.id], totalDocs: 2, page: 2, hasNextPage: false },
  ])
  expect((await listed(owner, { search: doc.name.toUpperCase() })).ids).toEqual([doc.id])
  for (const query of [{}, { search: doc.name }])
    expect(await listed(editor, query)).toMatchObject({ ids: [], totalDocs: 0 })
  expect((await site.anonymous.get('/dms/me/trash')).status).toBe(401)
})

test('a bulk update whose body is null changes nothing', async () => {
  const { docs } = ok(
    await owner.patch(`/nodes?where[id][equals]=${doc.id}`).type('json').send('null'),
  )
  expect(docs).toMatchObject([{ name: doc.name, deletedAt: null }])
})

test('a folder and its contents can be restored by one bulk update', async () => {
  ok(await owner.delete(`/nodes/${folder.id}`))
  ok(
    await owner.patch(`/nodes?trash=true&where[id][in]=${folder.id},${doc.id}`, {
      deletedAt: null,
    }),
  )
  expect(await inTrash(owner)).toEqual([])
})

test('only those with manage see or restore what is in the trash', async () => {
  const editor = await site.member()
  await owner.grant(cabinet, editor, 'edit')
  ok(await owner.change(cabinet, { visibility: 'public' }))
  expect(outcome(await editor.delete(`/nodes/${folder.id}`))).toBe('403 access.denied')
  ok(await owner.delete(`/nodes/${folder.id}`))
  await site.payload.create({ collection: 'posts', data: { doc: doc.id } })

  expect(await inTrash(editor)).toEqual([])
  expect(ok(await editor.get('/files', { 'where[node][equals]': doc.id })).docs).toEqual([])
  expect(
    ok(await editor.get('/posts', { 'where[doc.checksum][equals]': doc.checksum })).docs,
  ).toEqual([])
  expect(outcome(await editor.get(`/nodes/${doc.id}?trash=true`))).toBe('404 node.not_found')
  expect(outcome(await restore(editor, folder))).toBe('404 node.not_found')
  ok(await owner.change(cabinet, { visibility: 'private' }))
})

test('restoring brings back what went together, and needs a live parent', async () => {
  const earlier = await owner.add('note', folder)
  ok(await owner.delete(`/nodes/${earlier.id}`))
  ok(await owner.delete(`/nodes/${folder.id}`))
  expect(outcome(await restore(owner, doc))).toBe('409 node.in_trash')
  expect(ok(await restore(owner, doc, { parent: cabinet.id })).doc).toMatchObject({
    parent: cabinet.id,
    deletedAt: null,
  })
  ok(await restore(owner, folder))
  expect(await inTrash(owner)).toEqual([earlier.id])
})

test('trashing needs manage on the whole subtree', async () => {
  const manager = await site.member()
  await owner.grant(cabinet, manager, 'full')
  ok(await owner.change(doc, { visibility: 'personal' }))
  const response = await manager.delete(`/nodes/${folder.id}`)
  expect(outcome(response)).toBe('403 access.denied')
  expect(response.body.errors[0].message).not.toContain(doc.name)
})

test('a period or a hold covers the node, all under it and its ancestors', async () => {
  const role = await site.admin.create('roles', {
    name: 'Records',
    capabilities: ['manageRetention'],
  })
  const officer = await site.member({ roles: [role.id] })
  await owner.grant(cabinet, officer, 'view')

  for (const [set, lift] of [
    [() => owner.change(folder, { retainUntil: inDays(30) }), { retainUntil: null }],
    [() => officer.change(folder, { legalHold: true }), { legalHold: false }],
  ]) {
    ok(await set())
    for (const node of [cabinet, folder, doc])
      expect(outcome(await site.admin.delete(`/nodes/${node.id}`))).toBe('409 node.retained')
    expect(outcome(await owner.change(folder, lift))).toBe('403 access.denied')
    expect(outcome(await owner.change(doc, { parent: cabinet.id }))).toBe('403 access.denied')
    expect(outcome(await officer.change(folder, { ...lift, name: 'Renamed too' }))).toBe(
      '403 access.denied',
    )
    ok(await officer.change(folder, lift))
  }
  ok(await owner.delete(`/nodes/${folder.id}`))
})

test('one request cannot both trash an item and put it under a hold', async () => {
  const held = await site.admin.add('folder', cabinet, { legalHold: true })
  const deletedAt = new Date().toISOString()
  for (const change of [{ parent: held.id }, { legalHold: true }, { retainUntil: inDays(1) }])
    expect(outcome(await site.admin.change(doc, { ...change, deletedAt }))).toBe(
      '400 input.invalid',
    )
})

describe('purging', () => {
  const exists = async ({ id }) =>
    (await site.sql('select from nodes where id = $1', [id])).length > 0
  const age = (days) =>
    site.sql(
      `update nodes set deleted_at = now() - make_interval(days => $1) where id in ($2, $3)`,
      [days, folder.id, doc.id],
    )

  test('a system admin purges what is in the trash, with all that hangs on it, and the log remembers', async () => {
    const reader = await site.member()
    await owner.grant(doc, reader, 'view')
    ok(await reader.ask(doc))
    ok(await reader.post(`/dms/documents/${doc.id}/favourite`))
    ok(await owner.addVersion(doc, 'again'))
    ok(await owner.post(`/dms/documents/${doc.id}/links`))
    await site.payload.create({ collection: 'posts', data: { doc: doc.id, docs: [doc.id] } })
    const stored = site.storedFiles().length
    const purge = (person) => person.post(`/dms/documents/${folder.id}/purge`)
    expect(outcome(await purge(site.admin))).toBe('400 input.invalid')
    ok(await owner.delete(`/nodes/${folder.id}`))
    expect(outcome(await purge(owner))).toBe('403 access.denied')
    ok(await purge(site.admin))
    await runSweeps(site.payload)
    expect([await exists(folder), await exists(doc), site.storedFiles().length]).toEqual([
      false,
      false,
      stored - 2,
    ])
    expect(
      await site.sql(`select from audit_logs where action = 'node.purge' and node_id = $1`, [
        doc.id,
      ]),
    ).toHaveLength(1)
    expect(ok(await site.admin.get('/dms/audit/verify')).ok).toBe(true)
  })

  test('one bulk delete of a folder and its contents purges nothing that was live', async () => {
    const later = await owner.add('folder', cabinet)
    ok(await owner.change(folder, { parent: later.id }))
    ok(
      await site.admin.delete(`/nodes?trash=true&where[id][in]=${later.id},${folder.id},${doc.id}`),
    )
    expect(await inTrash(owner)).toEqual([folder.id, doc.id, later.id])
  })

  test('the sweep purges after 30 days, unless a hold has been set above since', async () => {
    ok(await owner.delete(`/nodes/${folder.id}`))
    await age(29)
    await runSweeps(site.payload)
    ok(await site.admin.change(cabinet, { legalHold: true }))
    await age(31)
    await runSweeps(site.payload)
    expect(outcome(await site.admin.post(`/dms/documents/${doc.id}/purge`))).toBe(
      '409 node.retained',
    )
    ok(await site.admin.change(cabinet, { legalHold: false }))
    await runSweeps(site.payload)
    expect([await exists(folder), await exists(doc)]).toEqual([false, false])
  })

  test('an item on which a sweep fails holds up no other item and no other sweep', async () => {
    const notes = []
    for (const name of ['Cursed', 'Old', 'Cursed', 'Ended'])
      notes.push(await owner.add('note', cabinet, { name }))
    const [trashed, ended] = [notes.slice(0, 2), notes.slice(2).map(({ id }) => id)]
    for (const { id } of trashed)
      await site.sql(`update nodes set deleted_at = now() - interval '31 days' where id = $1`, [id])
    await site.sql('update nodes set retain_until = now() where id = any($1)', [ended])
    await site.sql(`
      alter table audit_logs add constraint curse check (node_name <> 'Cursed') not valid;
      alter table chancery_messages add constraint curse check (content::text !~ 'Cursed')`)
    const progress = async () => {
      const told = await site.sql('select node_id from deliveries where node_id = any($1)', [ended])
      return {
        kept: [await exists(trashed[0]), await exists(trashed[1])],
        told: ended.map((id) => told.some(({ node_id }) => node_id === id)),
      }
    }

    await expect(runSweeps(site.payload)).rejects.toMatchObject({ cause: { constraint: 'curse' } })
    expect(await progress()).toEqual({ kept: [true, false], told: [false, true] })
    for (const table of ['audit_logs', 'chancery_messages'])
      await site.sql(`alter table ${table} drop constraint curse`)
    await runSweeps(site.payload)
    expect(await progress()).toEqual({ kept: [false, false], told: [true, true] })
  })

  test('when a period ends its owner is told once, and nothing is destroyed', async () => {
    ok(await owner.change(doc, { retainUntil: inDays(1), name: 'Ledger 2016' }))
    await site.sql('update nodes set retain_until = now() where id = $1', [doc.id])
    await Promise.all([1, 2].map(() => runSweeps(site.payload)))
    await runSweeps(site.payload)
    const told = await site.sql(
      `select channel from deliveries where user_id = $1 and message like 'retention%'`,
      [owner.id],
    )
    expect(told.filter(({ channel }) => channel === 'email')).toHaveLength(1)
    expect(ok(await owner.download(doc)).toString()).toBe('kept')
  })

  test('the system admins are told in place of an owner who is suspended', async () => {
    ok(await owner.change(doc, { retainUntil: inDays(1) }))
    ok(await site.admin.patch(`/users/${owner.id}`, { chancery: { status: 'suspended' } }))
    await site.sql('update nodes set retain_until = now() where id = $1', [doc.id])
    await runSweeps(site.payload)
    const told = await site.sql('select distinct user_id from deliveries where message like $1', [
      `retention.ended:${doc.id}:%`,
    ])
    expect(told).toEqual([{ user_id: site.admin.id }])
  })
})

import { ok, outcome } from '../support/client.js'
import { useSite } from '../support/site.js'
import { inDays } from '../support/time.js'
import { expectSoundTree } from '../support/tree.js'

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
  [
    'a bulk delete',
    () => owner.delete(`/nodes?where[id][in]=${folder.id},${doc.id}&sort=id`).then(ok),
  ],
  ['GraphQL', () => owner.graphql(`mutation { deleteNode(id: ${folder.id}) { id } }`)],
  ['host code', () => site.payload.delete({ collection: 'nodes', id: folder.id })],
])('%s trashes a whole subtree and destroys nothing', async (_way, trash) => {
  await trash()
  expect((await owner.items(cabinet)).items).toEqual([])
  expect(await inTrash(owner)).toEqual([folder.id, doc.id])
  expect((await owner.download(doc)).status).toBe(404)
  expect(outcome(await owner.delete(`/nodes/${folder.id}?trash=true`))).toBe('409 node.in_trash')
  ok(await restore(owner, folder))
  if ((await inTrash(owner)).length > 0) ok(await restore(owner, doc))
  expect(ok(await owner.download(doc)).toString()).toBe('kept')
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

import { getChancery } from 'payload-plugin-chancery'

import { ok } from '../../support/client.js'
import { useSite } from '../../support/site.js'

const site = useSite()
let owner, guest, cabinet, grant, first, second

beforeEach(async () => {
  ;[owner, guest] = [await site.member(), await site.member()]
  cabinet = await site.admin.add('cabinet', null, {
    name: 'Secret cabinet',
    owner: owner.id,
    visibility: 'personal',
  })
  grant = await owner.grant(cabinet, guest, 'full')
  first = ok(await owner.upload(cabinet, `secret ${owner.id}`, 'Secret 1.txt')).doc
  second = ok(await owner.upload(cabinet, 'a,b\n', 'Secret 2.csv')).doc
})

const ids = (nodes) => nodes.map(({ id }) => id)
const revoke = async () => ok(await owner.delete(`/access-permissions/${grant.id}`))

test('/me lists what a member owns, opened, was given and marked', async () => {
  for (const { id } of [first, first, second]) ok(await guest.get(`/dms/documents/${id}`))
  for (const { id } of [first, second]) ok(await guest.post(`/dms/documents/${id}/favourite`))
  ok(await guest.delete(`/dms/documents/${first.id}/favourite`))
  const { owned, recent, shared, favourites, mostOpened } = ok(await guest.get('/dms/me'))
  expect([owned, recent, shared, favourites, mostOpened].map(ids)).toEqual([
    [],
    [second.id, first.id],
    [cabinet.id],
    [second.id],
    [first.id, second.id],
  ])
  const { data } = await owner.graphql(
    '{ dmsMe { owned { id } quota usage { used byType { value count } } } }',
  )
  expect(data.dmsMe.owned).toHaveLength(3)
  expect(data.dmsMe.usage).toEqual({
    used: first.fileSize + second.fileSize,
    byType: [
      { value: 'text/csv', count: 1 },
      { value: 'text/plain', count: 1 },
    ],
  })
})

test('straight after a revocation, a document is in no list, figure, hint, version or trash', async () => {
  const stranger = await site.member()
  ok(await guest.get(`/dms/documents/${first.id}`))
  ok(await guest.post(`/dms/documents/${first.id}/favourite`))
  ok(await owner.addVersion(first, `secret ${owner.id} again`))
  ok(await owner.delete(`/nodes/${second.id}`))
  const trash = async () =>
    ids(ok(await guest.get('/nodes?trash=true&where[deletedAt][exists]=true')).docs)
  expect(await trash()).toEqual([second.id])
  expect(ok(await guest.get('/dms/analytics'))).toMatchObject({
    totalDocuments: 1,
    storageUsed: first.fileSize * 2 + 6,
    activeUsers: 2,
    byType: [{ value: 'text/plain', count: 1 }],
  })

  await revoke()
  for (const route of ['/dms/me', '/dms/analytics'])
    expect(ok(await guest.get(route))).toEqual(ok(await stranger.get(route)))
  expect(ok(await guest.get('/dms/analytics'))).toMatchObject({
    totalDocuments: 0,
    storageUsed: 0,
    activeUsers: 0,
    byType: [],
  })
  expect(await trash()).toEqual([])
  expect((await guest.get(`/dms/documents/${first.id}/versions`)).status).toBe(404)
  expect((await guest.download(first, { version: 1 })).status).toBe(404)
})

test('a duplicate is pointed out only among what the uploader can view', async () => {
  const [personal] = (await guest.items(null, { tab: 'personal' })).items.filter(
    ({ id }) => id !== cabinet.id,
  )
  const again = async () => ok(await guest.upload(personal, `secret ${owner.id}`))
  const hinted = await again()
  expect(hinted.duplicates).toEqual([{ id: first.id, name: first.name }])
  await revoke()
  expect(ids((await again()).duplicates)).toEqual([hinted.doc.id])
})

test('usage and analytics are broken down', async () => {
  await site.sql(`update files set created_at = '2020-03-15' where node_id = $1`, [second.id])
  expect(ok(await owner.get('/dms/me')).usage.byMonth).toEqual([
    { value: '2020-03', count: 1, bytes: 4 },
    { value: first.createdAt.slice(0, 7), count: 1, bytes: first.fileSize },
  ])
  const all = ok(await site.admin.get('/dms/analytics'))
  for (const name of ['byType', 'byMonth', 'byStatus', 'byVisibility', 'byDepartment'])
    expect(all[name].reduce((sum, { count }) => sum + count, 0)).toBe(all.totalDocuments)
  expect(all.byType.map(({ value }) => value)).toEqual(['text/csv', 'text/plain'])
})

test('host code needs no input where none is required', async () => {
  const { usage } = await getChancery(site.payload).me(owner.id)
  expect(usage.used).toBe(first.fileSize + second.fileSize)
})

import { ok, outcome } from '../../support/client.js'
import { fillFolder } from '../../support/largeFolder.js'
import { overlapping, waitingForLocks, whileLocked } from '../../support/overlapping.js'
import { useSite } from '../../support/site.js'
import { expectSoundTree } from '../../support/tree.js'

const site = useSite()
let owner, heir, first, second, folder, note

beforeEach(async () => {
  ;[owner, heir] = [await site.member(), await site.member()]
  first = await site.admin.add('cabinet', null, { owner: owner.id })
  second = await site.admin.add('cabinet', null)
  folder = await owner.add('folder', first)
  note = await owner.add('note', folder)
})
afterEach(() => expectSoundTree(site))

const transfer = () => site.admin.post('/dms/transfer-ownership', { from: owner.id, to: heir.id })

test.each([
  ['Trashing', () => owner.delete(`/nodes/${folder.id}`)],
  ['Publishing', () => owner.change(folder, { visibility: 'public' })],
  [
    'Moving',
    async () => {
      const target = await owner.add('folder', first, { visibility: 'public' })
      return owner.change(folder, { parent: target.id })
    },
  ],
  ['A transfer', transfer],
  [
    'Removing a person',
    () => site.admin.post(`/dms/documents/${first.id}/remove-person`, { user: owner.id }),
  ],
  ['Deleting a user', () => site.admin.delete(`/users/${owner.id}`)],
])('%s holds up no write in another cabinet', async (_what, begin) => {
  let slow
  await whileLocked(site, `select from nodes where id = ${note.id} for update`, async () => {
    slow = Promise.resolve(begin())
    await waitingForLocks(site, 1)
    const place = await site.admin.add('folder', second)
    const { doc } = ok(await site.admin.upload(second, 'elsewhere'))
    ok(await site.admin.change(doc, { parent: place.id }))
    ok(await site.admin.delete(`/nodes/${place.id}`))
  })
  ok(await slow)
})

test('of two opposite moves between cabinets one wins, and no cycle forms', async () => {
  const other = await site.admin.add('folder', second)
  const responses = await overlapping(site, [
    site.admin.change(folder, { parent: other.id }),
    site.admin.change(other, { parent: folder.id }),
  ])
  expect(responses.map(outcome)).toEqual(['200', '409 node.cycle'])
})

test('a write that waited while its folder left the cabinet obeys the lock of the new one', async () => {
  const place = await site.admin.add('folder', second)
  const [, trashed, created] = await overlapping(site, [
    site.admin.change(folder, { parent: place.id }),
    site.admin.delete(`/nodes/${place.id}`),
    site.admin.post('/nodes', { kind: 'note', name: 'Late', parent: folder.id }),
  ])
  ok(trashed)
  expect(outcome(created)).toBe('404 node.not_found')
})

test('bulk writes that cross cabinets in opposite orders both succeed', async () => {
  const other = await site.admin.add('note', second)
  const publish = (sort) =>
    site.admin.patch(`/nodes?where[id][in]=${note.id},${other.id}&sort=${sort}`, {
      visibility: sort === 'id' ? 'public' : 'private',
    })
  const responses = await overlapping(site, [publish('id'), publish('-id')])
  expect(responses.map(outcome)).toEqual(['200', '200'])
})

test('a large transfer is one commit, with a signed entry for each item', async () => {
  const items = [first.id, folder.id, note.id, ...(await fillFolder(site.sql, folder, 1200))]
  await site.sql(`update nodes set name = $1 where id = $2`, ['"Ré\\sumé" \'😀\'', note.id])
  expect(ok(await transfer()).transferred).toBe(items.length)
  expect(
    await site.sql(
      `select count(distinct node_id)::int as items, count(distinct xmin::text)::int as commits from audit_logs
       where changes -> 'owner' = $1`,
      [{ from: owner.id, to: heir.id }],
    ),
  ).toEqual([{ items: items.length, commits: 1 }])
  expect(ok(await site.admin.get('/dms/audit/verify')).ok).toBe(true)
})

test('a copy into another cabinet takes nothing that was written after it was hidden', async () => {
  const place = await site.admin.add('cabinet', null, { owner: heir.id })
  await owner.grant(folder, heir, 'download')
  let copy
  await whileLocked(site, `select from nodes where id = ${place.id} for update`, async () => {
    copy = Promise.resolve(heir.post(`/dms/documents/${folder.id}/copy`, { parent: place.id }))
    await waitingForLocks(site, 1)
    ok(await owner.change(note, { inheritPermissions: false }))
    ok(await owner.change(note, { content: 'Secret' }))
  })
  const answer = outcome(await copy)
  expect(await site.sql(`select id from nodes where content = 'Secret'`)).toEqual([{ id: note.id }])
  expect(answer).toMatch(/^40[34]/)
})

test('purges that waited for a restore leave the item alone, and do not deadlock', async () => {
  const other = await owner.add('note', first)
  for (const { id } of [folder, other]) ok(await owner.delete(`/nodes/${id}`))
  const purge = ({ id }) => site.admin.post(`/dms/documents/${id}/purge`)
  const responses = await overlapping(site, [
    site.admin.post(`/dms/documents/${folder.id}/restore`),
    purge(folder),
    purge(note),
    purge(other),
  ])
  expect(responses.map(outcome)).toEqual(['200', '409 write.conflict', '409 write.conflict', '200'])
  ok(await owner.get(`/nodes/${note.id}`))
})

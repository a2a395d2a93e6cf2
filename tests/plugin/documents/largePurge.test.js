import { runSweeps } from 'payload-plugin-chancery'

import { ok, outcome } from '../../support/client.js'
import { fillFolder } from '../../support/largeFolder.js'
import { waitingForLocks, whileLocked } from '../../support/overlapping.js'
import { useSite } from '../../support/site.js'
import { expectSoundTree } from '../../support/tree.js'

const site = useSite()
let owner, cabinet, above, folder, items

beforeEach(async () => {
  owner = await site.member()
  cabinet = await site.admin.add('cabinet', null, { owner: owner.id })
  above = await owner.add('folder', cabinet)
  folder = await owner.add('folder', above)
  items = [folder.id, ...(await fillFolder(site.sql, folder, 700))]
  ok(await owner.delete(`/nodes/${above.id}`))
})
afterEach(() => expectSoundTree(site))

const purge = (node = folder) => site.admin.post(`/dms/documents/${node.id}/purge`)
const restore = (id, data) => site.admin.post(`/dms/documents/${id}/restore`, data)
const left = async () =>
  (await site.sql('select id from nodes where id = any($1) order by id', [items])).map(
    ({ id }) => id,
  )
const entries = () =>
  site.sql(
    `select node_id as id, actor_name, (changes ->> 'with')::int as root from audit_logs
     where action = 'node.purge' and node_id = any($1) order by node_id`,
    [items],
  )

/** Each item is there or has its one entry, and the bytes of just those that are gone are given up. */
async function expectAccountedFor(actor = site.admin.email, root = folder.id) {
  const there = await left()
  const gone = items.filter((id) => !there.includes(id))
  expect(await entries()).toEqual(gone.map((id) => ({ id, actor_name: actor, root })))
  const withFiles = await site.sql(
    `select count(*)::int as documents, count(f.id)::int as files, count(s.name)::int as spare
     from nodes n left join files f on f.node_id = n.id left join chancery_spare_bytes s on s.name = f.filename
     where n.kind = 'document' and n.id = any($1)`,
    [items],
  )
  expect(withFiles).toEqual([
    { documents: withFiles[0].files, files: withFiles[0].files, spare: 0 },
  ])
  expect(ok(await site.admin.get('/dms/audit/verify')).ok).toBe(true)
}

// Every batch but the first waits for a lock on its folder's id. A lock on an item would not do: which
// batch takes that is up to Postgres, and it could be the last.
beforeAll(() =>
  site.sql(`
    create function await_turn() returns trigger language plpgsql as $$ begin
      perform pg_advisory_xact_lock_shared(node_id) from chancery_purges
      where node_id in (select (changes ->> 'with')::int from audit_logs where action = 'node.purge');
      return null;
    end $$;
    create trigger await_turn before delete on nodes execute function await_turn()`),
)

const partWay = (work) =>
  whileLocked(site, `select pg_advisory_xact_lock(${folder.id})`, async () => {
    const answer = Promise.resolve(purge())
    await waitingForLocks(site, 1)
    expect((await left()).length).toBeLessThan(items.length)
    return { answer, ...(await work(answer)) }
  })

const crash = async (answer) => {
  await site.sql(
    `select pg_terminate_backend(pid) from pg_stat_activity
     where datname = current_database() and wait_event_type = 'Lock'`,
  )
  expect((await answer).status).toBe(503)
}

test.each([
  ['the route', () => purge().then(ok)],
  ['a delete', () => site.admin.delete(`/nodes/${folder.id}?trash=true`).then(ok)],
  [
    'a bulk delete',
    () => site.admin.delete(`/nodes?trash=true&where[id][in]=${folder.id}`).then(ok),
  ],
  [
    'host code',
    () => {
      const user = { ...site.admin, collection: 'users' }
      return site.payload.delete({ collection: 'nodes', id: folder.id, trash: true, user })
    },
  ],
])('%s answers once all of a large folder is gone', async (_door, call) => {
  await call()
  expect(await left()).toEqual([])
  await expectAccountedFor()
  expect(await site.sql('select from chancery_purges')).toEqual([])
})

test('only a system admin begins one', async () => {
  expect(outcome(await owner.post(`/dms/documents/${folder.id}/purge`))).toBe('403 access.denied')
  await runSweeps(site.payload)
  expect(await left()).toEqual(items)
})

test('a transaction of the host that rolls back destroys nothing', async () => {
  const transactionID = await site.payload.db.beginTransaction()
  const req = { transactionID }
  await site.payload.delete({ collection: 'nodes', id: folder.id, trash: true, req })
  await site.payload.db.rollbackTransaction(transactionID)
  await runSweeps(site.payload)
  expect(await left()).toEqual(items)
})

test('writes go on meanwhile, also in its own cabinet', async () => {
  const other = await site.admin.add('cabinet', null)
  const { answer } = await partWay(async () => {
    ok(await owner.upload(cabinet, 'beside it'))
    const note = await site.admin.add('note', other)
    ok(await site.admin.change(note, { parent: (await site.admin.add('folder', other)).id }))
    ok(await site.admin.delete(`/nodes/${note.id}`))
  })
  ok(await answer)
  expect(await left()).toEqual([])
})

test('after a crash nothing of it can be restored, and a sweep ends it in the name of who began it', async () => {
  await partWay(crash)
  await expectAccountedFor()
  for (const id of [above.id, folder.id, items[1]])
    expect(outcome(await restore(id, { parent: cabinet.id }))).toBe('409 node.being_purged')
  await Promise.all([runSweeps(site.payload), runSweeps(site.payload)])
  expect(await left()).toEqual([])
  await expectAccountedFor()
  expect(
    await site.sql(
      `select distinct address from audit_logs where node_id = any($1) and action = 'node.purge'`,
      [items],
    ),
  ).toEqual([{ address: expect.stringContaining('127.0.0.1') }])
  ok(await restore(above.id))
})

test('a hold that is placed part-way saves all that is left', async () => {
  const { answer, hold } = await partWay(async () => {
    const hold = Promise.resolve(site.admin.change(cabinet, { legalHold: true }))
    await waitingForLocks(site, 2)
    return { hold }
  })
  ok(await hold)
  const saved = await left()
  expect(outcome(await answer)).toBe('409 node.retained')
  await runSweeps(site.payload)
  expect(await left()).toEqual(saved)
  await expectAccountedFor()
  expect(
    await site.sql(`select changes from audit_logs where action = 'purge.stop' and node_id = $1`, [
      folder.id,
    ]),
  ).toEqual([{ changes: { cause: 'retained' } }])
  ok(await restore(above.id))
  ok(await owner.get(`/nodes/${folder.id}`))
})

test('an item that a record of the host needs stops it, and the rest can be restored', async () => {
  await site.sql(`create table needs (doc int not null references nodes on delete set null);
                  insert into needs values (${items[1]})`)
  const answer = await purge()
  await site.sql('drop table needs')
  expect(outcome(answer)).toBe('409 write.conflict')
  expect(answer.body.errors[0].message).toContain('another record')
  await expectAccountedFor()
  ok(await restore(above.id))
})

test('the sweep purges a large folder after 30 days', async () => {
  await site.sql(`update nodes set deleted_at = now() - interval '31 days' where id = any($1)`, [
    [above.id, ...items],
  ])
  await runSweeps(site.payload)
  expect(await left()).toEqual([])
  await expectAccountedFor(null, above.id)
})

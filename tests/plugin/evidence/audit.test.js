import { parse as parseCsv } from 'csv-parse/sync'
import { getChancery, runSweeps } from 'payload-plugin-chancery'

import { ok, outcome } from '../../support/client.js'
import { useSite } from '../../support/site.js'
import { inDays } from '../../support/time.js'

const site = useSite()
let auditor, owner, cabinet

beforeAll(async () => {
  const role = await site.admin.create('roles', { name: 'Auditors', capabilities: ['readAudit'] })
  auditor = await site.member({ roles: [role.id] })
})

beforeEach(async () => {
  await site.sql('truncate audit_logs, chancery_audit_seals, chancery_audit_head')
  owner = await site.member()
  cabinet = await site.admin.add('cabinet', null, { owner: owner.id })
})

const entries = async (reader = auditor) =>
  ok(await reader.get('/audit-logs?depth=0&sort=id&limit=100')).docs
const verify = async (head) => ok(await auditor.get('/dms/audit/verify', { head }))

test('each change is recorded with who, what and from where', async () => {
  const folder = await owner.add('folder', cabinet)
  const note = await owner.add('note', cabinet, { content: 'private words' })
  ok(
    await owner
      .patch(`/nodes/${note.id}?select[kind]=true`, {
        name: 'Minutes',
        content: 'more private words',
      })
      .set('X-Forwarded-For', '203.0.113.9'),
  )
  ok(await owner.change(note, { parent: folder.id }))
  const grant = await owner.grant(note, auditor, 'view')
  ok(await owner.patch(`/access-permissions/${grant.id}`, { level: 'edit' }))
  ok(await owner.delete(`/access-permissions/${grant.id}`))
  ok(await owner.get(`/dms/documents/${note.id}`))
  ok(await owner.delete(`/nodes/${note.id}`))
  ok(await owner.post(`/dms/documents/${note.id}/restore`))

  const log = (await entries()).filter(({ node }) => node === note.id)
  expect(log).toMatchObject([
    { action: 'node.create', changes: { parent: { to: cabinet.id }, owner: { to: owner.id } } },
    {
      action: 'node.update',
      actor: owner.id,
      actorName: owner.email,
      nodeName: 'Minutes',
      address: '127.0.0.1',
    },
    { action: 'node.move', changes: { parent: { from: cabinet.id, to: folder.id } } },
    { action: 'permission.grant', changes: { user: auditor.id, level: { to: 'view' } } },
    { action: 'permission.update', changes: { level: { from: 'view', to: 'edit' } } },
    {
      action: 'permission.revoke',
      changes: { user: auditor.id, level: { from: 'edit', to: null } },
    },
    { action: 'node.view' },
    { action: 'node.trash' },
    { action: 'node.restore' },
  ])
  expect(log[1].changes).toEqual({
    name: { from: 'note', to: 'Minutes' },
    version: { from: 1, to: 2 },
  })
  expect(JSON.stringify(log)).not.toContain('private words')
})

test('sign-ins and changes to people are recorded, without any secret', async () => {
  const account = { email: 'sam@example.com', password: 'first secret' }
  const sam = await site.admin.create('users', account)
  ok(
    await site.admin.patch(`/users/${sam.id}`, {
      password: 'second secret',
      chancery: { quota: 5 },
    }),
  )
  expect((await site.anonymous.post('/users/login', account)).status).toBe(401)
  await site.anonymous.graphql(
    'mutation { loginUser(email: "third-secret@example.com", password: "x") { token } }',
  )
  const { token } = ok(
    await site.anonymous.post('/users/login', { ...account, password: 'second secret' }),
  )
  const department = await site.admin.create('departments', { name: 'HR' })
  ok(await site.admin.delete(`/departments/${department.id}`))
  ok(await site.admin.delete(`/users/${sam.id}`))

  const log = (await entries()).slice(1)
  expect(log).toMatchObject([
    { action: 'user.create', actor: site.admin.id },
    { action: 'user.password' },
    { action: 'user.update', changes: { user: sam.id, quota: { from: null, to: 5 } } },
    { action: 'auth.failed', actor: sam.id, actorName: account.email },
    { action: 'auth.failed', actor: null, actorName: null },
    { action: 'auth.login', actor: sam.id, actorName: account.email },
    { action: 'department.create' },
    { action: 'department.delete', changes: { name: 'HR' } },
    { action: 'user.delete' },
  ])
  expect(JSON.stringify(log)).not.toMatch(new RegExp(`secret|${token}`))
  expect((await verify()).ok).toBe(true)
})

test('a change does not happen if its entry cannot be written, also for host code', async () => {
  await site.sql(`alter table audit_logs add constraint refuse check (action <> 'node.update')`)
  expect((await owner.change(cabinet, { name: 'Unrecorded' })).status).toBe(500)
  await expect(
    site.payload.update({ collection: 'nodes', id: cabinet.id, data: { name: 'Unrecorded' } }),
  ).rejects.toThrow()
  await site.sql('alter table audit_logs drop constraint refuse')
  expect(ok(await owner.get(`/nodes/${cabinet.id}`)).name).toBe('cabinet')
})

test('host code that gives only an id still names who acted', async () => {
  const { id } = await site.admin.add('cabinet', null)
  await getChancery(site.payload).document(site.admin.id, { id })
  const where = { node: { equals: id }, action: { equals: 'node.view' } }
  const { docs } = await site.payload.find({ collection: 'audit-logs', where })
  expect(docs).toMatchObject([{ actorName: site.admin.email }])
})

test('nobody edits an entry through any API', async () => {
  const [{ id }] = await entries()
  for (const response of [
    await site.admin.post('/audit-logs', { action: 'x' }),
    await site.admin.patch(`/audit-logs/${id}`, { action: 'x' }),
    await site.admin.delete(`/audit-logs/${id}`),
  ]) {
    expect(outcome(response)).toBe('403 record.immutable')
  }
  await expect(site.payload.delete({ collection: 'audit-logs', where: {} })).rejects.toThrow(
    /cannot be edited/,
  )
})

test("share reads a node's own entries, and less than share reads none", async () => {
  const editor = await site.member()
  await owner.grant(cabinet, editor, 'full')
  const other = await site.admin.add('cabinet')
  expect(new Set((await entries(owner)).map(({ node }) => node))).toEqual(new Set([cabinet.id]))
  expect(await entries(editor)).toEqual([])
  const exported = async (person, node) =>
    (await person.get('/dms/audit/export', { node: node?.id })).status
  expect([
    await exported(owner, cabinet),
    await exported(owner, other),
    await exported(owner),
    await exported(editor, cabinet),
  ]).toEqual([200, 403, 403, 403])
})

describe('verify', () => {
  let ids, head
  beforeEach(async () => {
    for (let n = 0; n < 5; n++)
      ok(await owner.change(cabinet, { metadata: { z: 1e21, é: [0.1, null], n } }))
    ids = (await entries()).map(({ id }) => id)
    const verdict = await verify()
    expect(verdict).toMatchObject({ ok: true, checked: 6, firstBad: null })
    head = verdict.head
  })
  const removeWithSeals = (doomed) =>
    site.sql(
      `delete from audit_logs where id in (${doomed}); delete from chancery_audit_seals where entry_id in (${doomed})`,
    )

  test.each([
    `action = 'node.view'`,
    'actor_id = null',
    `actor_name = 'x'`,
    'node_id = 1e6',
    `node_name = 'x'`,
    `changes = '{}'`,
    `address = 'x'`,
    `created_at = created_at + interval '1 ms'`,
  ])('names the first entry with %s', async (change) => {
    await site.sql(`update audit_logs set ${change} where id in (${ids[2]}, ${ids[4]})`)
    expect(await verify()).toMatchObject({ ok: false, firstBad: ids[2], checked: 2 })
  })

  test.each([0, 3, 5])('names removed entry number %i', async (position) => {
    await site.sql('delete from audit_logs where id = $1', [ids[position]])
    expect(await verify()).toMatchObject({ ok: false, firstBad: ids[position] })
  })

  test('notices a gap where the seal was removed too', async () => {
    await removeWithSeals([ids[2]])
    expect(await verify()).toMatchObject({
      ok: false,
      firstBad: ids[3],
      problem: expect.stringContaining('removed'),
    })
  })

  test.each(['kept', 'deleted'])(
    'notices that the end was cut off with the head %s, also after more is written',
    async (fate) => {
      await removeWithSeals(ids.slice(4))
      if (fate === 'deleted') await site.sql('delete from chancery_audit_head')
      expect((await verify()).ok).toBe(false)
      ok(await owner.change(cabinet, { name: 'Later' }))
      expect((await verify()).ok).toBe(false)
    },
  )

  test('names an entry that was changed before it was sealed, or slipped in', async () => {
    const [{ id: forged }] = await site.sql(
      `insert into audit_logs (action) values ('node.view') returning id`,
    )
    expect(await verify()).toMatchObject({ ok: false, firstBad: forged })
    ok(await owner.change(cabinet, { name: 'Later' }))
    const [{ id }] = await site.sql(
      `update audit_logs set actor_id = null where node_name = 'Later' returning id`,
    )
    expect(await verify()).toMatchObject({ ok: false, firstBad: id })
  })

  test('needs a head kept elsewhere to notice a log that was rebuilt from nothing', async () => {
    ok(await owner.change(cabinet, { name: 'Later' }))
    expect((await verify(head)).ok).toBe(true)
    await removeWithSeals([ids[1]])
    await site.sql(
      'update chancery_audit_seals set sequence = null; delete from chancery_audit_head',
    )
    expect([(await verify()).ok, (await verify(head)).ok]).toEqual([true, false])
  })
})

test('a slow transaction holds up neither other writers nor the sealing, and joins the chain later', async () => {
  const transactionID = await site.payload.db.beginTransaction()
  await site.payload.create({ collection: 'roles', data: { name: 'Slow' }, req: { transactionID } })
  await owner.add('note', cabinet)
  await runSweeps(site.payload)
  expect(
    await site.sql('select from chancery_audit_seals where sequence is not null'),
  ).toHaveLength(2)
  await site.payload.db.commitTransaction(transactionID)
  expect(await verify()).toMatchObject({ ok: true, checked: 3 })
})

test('the export opens in a spreadsheet with its text intact, and follows the filters', async () => {
  for (const name of ['=1+1', 'Förmlich, "報告"\nzwei']) await owner.add('note', cabinet, { name })
  const response = await auditor.get('/dms/audit/export', {
    actor: owner.id,
    action: 'node',
    to: inDays(0).slice(0, 10),
  })
  expect(response.headers['content-disposition']).toBe('attachment; filename="audit-log.csv"')
  expect(response.text[0]).toBe('\ufeff')
  const rows = parseCsv(response.text, { bom: true, columns: true })
  expect(rows.map(({ nodeName }) => nodeName)).toEqual(["'=1+1", 'Förmlich, "報告"\nzwei'])
  expect(JSON.parse(rows[0].changes).name.to).toBe('=1+1')
  expect(parseCsv((await auditor.get('/dms/audit/export', { from: inDays(1) })).text)).toHaveLength(
    1,
  )
  expect((await entries()).at(-1)).toMatchObject({ action: 'audit.export', actor: auditor.id })
})

test('an export of several batches has every entry once', async () => {
  await site.sql(
    `insert into audit_logs (action, created_at) select 'bulk.test', '2020-01-01' from generate_series(1, 2500)`,
  )
  const { body } = await auditor
    .get('/dms/audit/export', { format: 'jsonl', action: 'bulk.test' })
    .responseType('blob')
  const ids = body
    .toString()
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line).id)
  expect([ids.length, new Set(ids).size]).toEqual([2500, 2500])
})

import { getChancery, runSweeps, stopWorker } from 'payload-plugin-chancery'

import { ok, outcome } from '../../support/client.js'
import { sha256 } from '../../support/files.js'
import { askReaders, at, progressOf, readAndConfirm, rowsOf } from '../../support/reading.js'
import { useSiteWithMail } from '../../support/siteWithMail.js'
import { eventually, inDays } from '../../support/time.js'
import { settle, whileNoWorkerRuns } from '../../support/worker.js'
import { unzip } from '../../support/zip.js'

const { site, mail } = useSiteWithMail()
let owner, role, ann, ben, cabinet, policy, grant

beforeEach(async () => {
  await site.sql('update chancery_reading_requests set closed_at = now()')
  role = await site.admin.create('roles', { name: `Staff ${Math.random()}` })
  owner = await site.member({}, { name: 'Olive' })
  ;[ann, ben] = [await staff('Ann'), await staff('Ben')]
  cabinet = await site.admin.add('cabinet', null, { owner: owner.id, name: 'Policies' })
  policy = ok(await owner.upload(cabinet, 'Wash your hands', 'Hygiene.txt')).doc
  grant = await owner.grant(cabinet, null, 'view', { role: role.id })
})

async function staff(name, chancery) {
  const person = await site.member({}, { name })
  await setMembership(person, { roles: [role.id], ...chancery })
  return person
}
const setMembership = async ({ id }, chancery) =>
  ok(await site.admin.patch(`/users/${id}`, { chancery }))
const askRole = async (data) => ok(await askReaders(owner, policy, { roles: [role.id], ...data }))
const owedBy = async (person) => ok(await person.get('/dms/me/acknowledgements')).items
const names = (people) => people.map(({ name }) => name)
const outstanding = async () => names((await progressOf(owner, policy)).outstanding)
const subjectsTo = (person) =>
  mail
    .mailTo(person)
    .map(({ subject }) => subject)
    .filter((subject) => /read|onfirm/.test(subject))
const confirm = (person, version) => person.post(at(policy, 'acknowledge'), { version })
const entries = (action) =>
  site.sql('select actor_id, changes from audit_logs where node_id = $1 and action = $2', [
    policy.id,
    action,
  ])

const ASKED = 'Please read "Hygiene.txt"'
const ASKED_AGAIN = 'Please read the new version of "Hygiene.txt"'
const REMINDED = 'Reminder: please read "Hygiene.txt"'

test('a role is asked, one is reminded, and the asker hears when all have confirmed', async () => {
  const dueAt = inDays(7)
  const response = await askReaders(owner, policy, {
    roles: [role.id],
    dueAt,
    message: '<b>Now</b> & again',
  })
  expect([response.status, response.body]).toEqual([201, { id: expect.any(Number), expected: 2 }])
  const { text, html } = await mail.waitFor(ann, /Please read/)
  expect(text).toMatch(/Olive asks you to read Hygiene.txt.*The due date is .*<b>Now<\/b> & again/s)
  expect(html).not.toContain('<b>')
  expect(await owedBy(ann)).toEqual([
    {
      node: policy.id,
      name: 'Hygiene.txt',
      kind: 'document',
      version: 1,
      askedByName: 'Olive',
      message: '<b>Now</b> & again',
      dueAt,
      isOverdue: false,
    },
  ])
  expect(await owedBy(owner)).toEqual([])

  const record = await readAndConfirm(ann, policy)
  expect(record).toEqual({
    node: policy.id,
    user: ann.id,
    name: 'Ann',
    email: ann.email,
    department: null,
    version: 1,
    checksum: sha256('Wash your hands'),
    acknowledgedAt: expect.stringMatching(/Z$/),
  })
  expect(await owedBy(ann)).toEqual([])
  expect(ok(await ann.get(at(policy, 'acknowledgement')))).toEqual({
    owed: null,
    acknowledgement: record,
  })

  await settle(site)
  expect(ok(await owner.post(at(policy, 'acknowledgement-reminders')))).toEqual({ outstanding: 1 })
  expect(outcome(await owner.post(at(policy, 'acknowledgement-reminders')))).toBe(
    '429 acknowledgement.reminded_recently',
  )
  await settle(site)
  expect([ann, ben, owner].map(subjectsTo)).toEqual([[ASKED], [ASKED, REMINDED], []])
  expect(await progressOf(owner, policy)).toMatchObject({
    version: 1,
    acknowledged: [record],
    outstanding: [{ user: ben.id, name: 'Ben', email: ben.email, dueAt }],
    totals: { expected: 2, acknowledged: 1, outstanding: 1, overdue: 0 },
    requests: [{ narrowedTo: [role.name], isPreparing: false, emails: { sent: 2, queued: 0 } }],
    page: 1,
    hasNextPage: false,
  })

  await readAndConfirm(ben, policy)
  await settle(site)
  expect(subjectsTo(owner)).toEqual(['Everyone has confirmed "Hygiene.txt"'])
})

test('without narrowing all readers are asked, and a system admin only if they are one', async () => {
  const [department, other] = [
    await site.admin.create('departments', { name: 'Kitchen' }),
    await site.member(),
  ]
  await setMembership(ann, { department: department.id })
  const expected = async (data) => ok(await askReaders(owner, policy, data)).expected
  expect(await expected({ users: [other.id, site.admin.id] })).toBe(0)
  expect(await expected({ departments: [department.id], users: [ann.id, ben.id, ben.id] })).toBe(2)
  expect(await expected({ roles: [] })).toBe(3)
  expect(
    await Promise.all([ann, other, site.admin].map(async (each) => (await owedBy(each)).length)),
  ).toEqual([1, 0, 0])
  await readAndConfirm(ann, policy)
  expect(await progressOf(owner, policy, { limit: 1, page: 2 })).toMatchObject({
    acknowledged: [],
    outstanding: [{ name: 'Olive' }],
    hasNextPage: false,
    byDepartment: [
      { department: 'Kitchen', expected: 1, acknowledged: 1, outstanding: 0 },
      { department: null, expected: 2, acknowledged: 0, outstanding: 2 },
    ],
  })
})

test('joining the role asks, and leaving it, losing access or a deleted role releases', async () => {
  await owner.grant(policy, ben, 'view')
  await askRole()
  await settle(site)
  const cleo = await staff('Cleo')
  await setMembership(ben, { roles: [] })
  expect(await outstanding()).toEqual(['Ann', 'Cleo'])
  expect(await owedBy(ben)).toEqual([])
  await settle(site)
  expect([ann, cleo].map(subjectsTo)).toEqual([[ASKED], [ASKED]])

  await readAndConfirm(cleo, policy)
  ok(await owner.delete(`/access-permissions/${grant.id}`))
  expect([await outstanding(), await owedBy(ann), (await ann.inbox()).items]).toEqual([[], [], []])
  expect(outcome(await confirm(ann, 1))).toBe('404 node.not_found')

  ok(await site.admin.delete(`/roles/${role.id}`))
  ok(await site.admin.delete(`/users/${cleo.id}`))
  expect(await progressOf(owner, policy)).toMatchObject({
    acknowledged: [{ name: 'Cleo', email: cleo.email }],
    totals: { expected: 0, acknowledged: 1 },
  })
})

test('a waiting message is dropped for whoever has confirmed or lost access, and is sent if access returns', async () => {
  await whileNoWorkerRuns(site, async () => {
    await askRole()
    await runSweeps(site.payload)
    await readAndConfirm(ann, policy)
    ok(await owner.delete(`/access-permissions/${grant.id}`))
    await owner.grant(policy, ann, 'view')
  })
  await settle(site)
  expect([ann, ben].map(subjectsTo)).toEqual([[], []])
  await owner.grant(policy, ben, 'view')
  await settle(site)
  expect([ann, ben].map(subjectsTo)).toEqual([[], [ASKED]])
})

test('a minor version asks nobody again, and another version asks everyone', async () => {
  await askRole()
  await settle(site)
  await readAndConfirm(ann, policy)
  ok(await owner.addVersion(policy, 'Wash your hands.', 'Hygiene.txt', { minor: 'true' }))
  await settle(site)
  expect(await progressOf(owner, policy)).toMatchObject({
    version: 2,
    requiredVersion: 1,
    outstanding: [{ name: 'Ben' }],
  })
  expect(outcome(await confirm(ben, 1))).toBe('409 acknowledgement.not_current')
  expect((await readAndConfirm(ben, policy)).version).toBe(2)

  ok(await owner.addVersion(policy, 'Wear gloves', 'Hygiene.txt'))
  expect(await progressOf(owner, policy)).toMatchObject({
    acknowledged: [],
    totals: { outstanding: 2 },
  })
  await settle(site)
  expect([ann, ben].map(subjectsTo)).toEqual([
    [ASKED, ASKED_AGAIN],
    [ASKED, ASKED_AGAIN],
  ])
})

test('only a version that the reader has opened can be confirmed, and no link in an email does it', async () => {
  await askRole()
  const { text } = await mail.waitFor(ann, /Please read/)
  expect(text.match(/http:[^\s>]+/g)).toEqual([
    expect.stringContaining(`/admin/documents?item=${policy.id}`),
  ])
  ok(await ben.get(at(policy)))
  ok(await ann.get(at(policy, 'versions')))
  expect(outcome(await confirm(ann, 1))).toBe('409 acknowledgement.not_opened')
  ok(await ann.get(at(policy)))
  ok(await owner.addVersion(policy, 'Wear gloves'))
  expect(outcome(await confirm(ann, 2))).toBe('409 acknowledgement.not_opened')
  expect(outcome(await confirm(ann, 3))).toBe('409 acknowledgement.not_current')
  ok(await owner.post(at(policy, 'copy')))
  expect(outcome(await confirm(owner, 2))).toBe('409 acknowledgement.not_opened')
  ok(await ann.get(at(policy, 'preview')))
  const scanned = (status) =>
    site.sql('update files set scan_status = $1 where node_id = $2', [status, policy.id])
  await scanned('infected')
  expect(outcome(await confirm(ann, 2))).toBe('415 file.infected')
  await scanned('clean')
  expect((await confirm(ann, 2)).status).toBe(200)
})

test('confirming twice, also at the same moment, makes one record and one audit entry', async () => {
  ok(await ann.get(at(policy)))
  const records = (await Promise.all([confirm(ann, 1), confirm(ann, 1), confirm(ann, 1)])).map(ok)
  expect([...records, ok(await confirm(ann, 1))]).toEqual(Array(4).fill(records[0]))
  expect(await entries('acknowledgement.confirm')).toEqual([
    { actor_id: ann.id, changes: { version: 1, checksum: policy.checksum } },
  ])
})

test('a confirmation waits for a version that is landing, and is then refused', async () => {
  await askRole()
  ok(await ann.get(at(policy)))
  const waitingFor = (statement) =>
    eventually(async () =>
      expect(
        await site.sql(
          `select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock' and query like $1`,
          [statement],
        ),
      ).not.toEqual([]),
    )
  // Holds the upload after it has taken the node, and before it commits.
  const holder = await site.connection()
  await holder.query('begin')
  await holder.query(
    'insert into chancery_versions (node_id, version, minor) values ($1, 2, false)',
    [policy.id],
  )
  const landing = owner.addVersion(policy, 'Wear gloves').then(outcome)
  const confirming = waitingFor('insert into%').then(() => confirm(ann, 1).then(outcome))
  await waitingFor('%for share').finally(() =>
    holder.query('rollback').then(() => holder.release()),
  )
  expect([await landing, await confirming]).toEqual(['201', '409 acknowledgement.not_current'])
  expect(await outstanding()).toEqual(['Ann', 'Ben'])
})

test("a note's record has the checksum of its text, and a draft asks nobody again", async () => {
  const note = await owner.add('note', cabinet, { content: '# Règles' })
  ok(await askReaders(owner, note, { users: [ann.id] }))
  expect((await readAndConfirm(ann, note)).checksum).toBe(sha256('# Règles'))
  ok(await owner.patch(`/nodes/${note.id}?draft=true`, { content: 'Half a thought' }))
  expect(await owedBy(ann)).toEqual([])
  ok(await owner.change(note, { content: 'A whole one' }))
  expect(await owedBy(ann)).toMatchObject([{ node: note.id, version: 2 }])
})

test('a trashed document is owed by nobody until it is restored', async () => {
  await askRole()
  ok(await ann.get(at(policy)))
  await settle(site)
  ok(await owner.post(at(policy, 'trash')))
  const cleo = await staff('Cleo')
  await settle(site)
  expect([await owedBy(ann), subjectsTo(cleo), subjectsTo(owner)]).toEqual([[], [], []])
  for (const response of [await confirm(ann, 1), await askReaders(owner, policy)])
    expect(outcome(response)).toBe('404 node.not_found')
  ok(await owner.post(at(policy, 'restore')))
  await settle(site)
  expect([await outstanding(), subjectsTo(cleo)]).toEqual([['Ann', 'Ben', 'Cleo'], [ASKED]])
})

test('readers are reminded a day before the due date, and the asker hears once when it has passed', async () => {
  const { id } = await askRole({ dueAt: inDays(7) })
  await settle(site)
  await readAndConfirm(ann, policy)
  const letPass = async (time) => {
    await site.sql('update deliveries set sent_at = sent_at - $1::interval', [time])
    await site.sql(
      `update chancery_reading_requests set created_at = created_at - $2::interval, started_at = started_at - $2::interval,
         due_at = due_at - $2::interval, first_due_at = first_due_at - $2::interval,
         reminded_at = reminded_at - $2::interval where id = $1`,
      [id, time],
    )
    await settle(site)
    return [ann, ben, owner].map(subjectsTo)
  }
  expect(await letPass('5 days 23 hours')).toEqual([[ASKED], [ASKED], []])
  const newcomer = await staff('Cleo')
  await settle(site)
  expect(await letPass('2 hours')).toEqual([[ASKED], [ASKED, REMINDED], []])
  expect(subjectsTo(newcomer)).toEqual([ASKED])
  const overdue = [[ASKED], [ASKED, REMINDED], ['Confirmations of "Hygiene.txt" are overdue']]
  expect([await letPass('1 day'), await letPass('1 day')]).toEqual([overdue, overdue])
  expect((await mail.waitFor(owner, /overdue/)).text).toContain('Still outstanding: 2 of 3')
  expect(await owedBy(ben)).toMatchObject([{ isOverdue: true }])

  ok(await owner.addVersion(policy, 'Wear gloves'))
  await settle(site)
  const [{ dueAt }] = await owedBy(ann)
  expect((Date.parse(dueAt) - Date.now()) / 86_400_000).toBeCloseTo(7, 1)
})

test('someone whom two requests mean gets one reminder, and hears once of a new version', async () => {
  await askRole()
  ok(await askReaders(owner, policy, { users: [ann.id] }))
  await settle(site)
  ok(await owner.post(at(policy, 'acknowledgement-reminders')))
  await settle(site)
  ok(await owner.addVersion(policy, 'Wear gloves'))
  await settle(site)
  expect(subjectsTo(ann)).toEqual([ASKED, ASKED, REMINDED, ASKED_AGAIN])
})

test('someone who leaves one of two requests before hearing of a new version hears from the other', async () => {
  await owner.grant(policy, ann, 'view')
  await askRole()
  ok(await askReaders(owner, policy, { users: [ann.id] }))
  await settle(site)
  const inHours = (hours) => inDays(hours / 24).slice(11, 16)
  const setQuietHours = async (quietHours) =>
    ok(await ann.put('/notifications/preferences', { timezone: 'UTC', quietHours }))
  await setQuietHours({ start: inHours(-1), end: inHours(1) })
  ok(await owner.addVersion(policy, 'Wear gloves'))
  await settle(site)
  expect(subjectsTo(ann)).toEqual([ASKED, ASKED])

  await setMembership(ann, { roles: [] })
  await setQuietHours(null)
  await eventually(async () => {
    await settle(site)
    expect(subjectsTo(ann)).toEqual([ASKED, ASKED, ASKED_AGAIN])
  })
})

test('a later reader does not learn what the document was called before', async () => {
  await askRole()
  await settle(site)
  ok(await owner.change(policy, { name: 'Procedure' }))
  const cleo = await staff('Cleo')
  await settle(site)
  expect(subjectsTo(cleo)).toEqual(['Please read "Procedure"'])
  expect(JSON.stringify([mail.mailTo(cleo), await cleo.inbox()])).not.toContain('Hygiene')
})

test('a closed request asks nobody, and an asker who has lost share hears nothing', async () => {
  const deputy = await site.member()
  const deputyGrant = await owner.grant(policy, deputy, 'admin')
  ok(await askReaders(deputy, policy, { users: [ann.id] }))
  const { id } = await askRole()
  const close = (node) => owner.post(at(node, `acknowledgement-requests/${id}/close`))
  expect(outcome(await close(await owner.add('note', cabinet)))).toBe('404 record.not_found')
  ok(await close(policy))
  expect(await outstanding()).toEqual(['Ann'])
  ok(await owner.delete(`/access-permissions/${deputyGrant.id}`))
  await readAndConfirm(ann, policy)
  await settle(site)
  expect([deputy, owner].map(subjectsTo)).toEqual([[], ['Everyone has confirmed "Hygiene.txt"']])
})

test('a reader cannot see who else confirmed, or act as the asker, by any door', async () => {
  const { id } = await askRole()
  await readAndConfirm(ben, policy)
  await owner.grant(policy, ann, 'full')
  const sender = await site.admin.create('roles', {
    name: 'Senders',
    capabilities: ['sendCampaigns'],
  })
  await setMembership(ann, { roles: [role.id, sender.id] })
  await settle(site)
  for (const [method, route] of [
    ['get', 'acknowledgements'],
    ['get', 'acknowledgements?format=csv'],
    ['get', 'evidence'],
    ['post', 'acknowledgement-requests'],
    ['post', 'acknowledgement-reminders'],
    ['post', `acknowledgement-requests/${id}/close`],
  ])
    expect([route, outcome(await ann[method](at(policy, route)))]).toEqual([
      route,
      '403 access.denied',
    ])
  const progress = `{ dmsAcknowledgements(id: ${policy.id}) { acknowledged { name } totals { outstanding } } }`
  expect((await ann.graphql(progress)).errors[0].extensions.code).toBe('access.denied')
  for (const name of ['acknowledgements', 'evidence'])
    await expect(getChancery(site.payload)[name](ann.id, { id: policy.id })).rejects.toMatchObject({
      code: 'access.denied',
    })
  for (const collection of ['audit-logs', 'deliveries'])
    expect(ok(await ann.get(`/${collection}`, { 'where[node][equals]': policy.id })).docs).toEqual(
      [],
    )
  expect(
    JSON.stringify([await owedBy(ann), ok(await ann.get(at(policy, 'acknowledgement')))]),
  ).not.toContain('Ben')

  expect((await owner.graphql(progress)).data.dmsAcknowledgements).toEqual({
    acknowledged: [{ name: 'Ben' }],
    totals: { outstanding: 1 },
  })
  ok(await ann.get(at(policy)))
  const { data } = await ann.graphql(
    `mutation { dmsAcknowledge(id: ${policy.id}, version: 1) { user checksum } }`,
  )
  expect(data.dmsAcknowledge).toEqual({ user: ann.id, checksum: policy.checksum })
})

test('bad input names its cause, and asks nobody', async () => {
  for (const [node, data, cause] of [
    [cabinet, {}, /is a cabinet/],
    [policy, { dueAt: inDays(-1) }, /dueAt: .* in the past/],
    [policy, { dueAt: 'Friday' }, /dueAt: must be an ISO/],
    [policy, { roles: [999_999] }, /roles: there is no record 999999/],
    [policy, { users: ann.id }, /users: must be a list/],
    [policy, { users: Array(5001).fill(ann.id) }, /limit is 5000/],
    [policy, { message: 'x'.repeat(1001) }, /message: is too long/],
  ]) {
    const { status, body } = await askReaders(owner, node, data)
    expect([status, body.errors[0].message]).toEqual([400, expect.stringMatching(cause)])
  }
  expect(outcome(await confirm(ann, undefined))).toBe('400 input.invalid')
  expect(outcome(await owner.get(at(policy, 'acknowledgements'), { format: 'xlsx' }))).toBe(
    '400 input.invalid',
  )
  expect((await progressOf(owner, policy)).requests).toEqual([])
})

describe('exports', () => {
  const evidenceFor = async (person, node = policy) =>
    unzip(ok(await person.get(at(node, 'evidence')).responseType('blob')))

  test('every CSV opens in Excel with its accents, and no name runs as a formula', async () => {
    const people = [await staff('=1+1'), await staff('Zoë "Ünal", Åre; 王'), await staff('@SUM(1)')]
    ok(await owner.change(policy, { name: '-2+3 <img src=x>' }))
    await askRole({ message: '+cmd' })
    await readAndConfirm(people[0], policy)
    const response = await owner
      .get(at(policy, 'acknowledgements'), { format: 'csv', limit: 1 })
      .responseType('blob')
    expect(response.headers['content-type']).toBe('text/csv; charset=utf-8')
    const rows = rowsOf(response.body)
    expect(rows[0]).toMatchObject({
      user: String(people[0].id),
      name: "'=1+1",
      email: people[0].email,
      status: 'acknowledged',
      checksum: policy.checksum,
    })
    expect(names(rows).sort()).toEqual(["'=1+1", "'@SUM(1)", 'Ann', 'Ben', 'Zoë "Ünal", Åre; 王'])

    const evidence = await evidenceFor(site.admin)
    const audit = ok(await site.admin.get('/dms/audit/export').responseType('blob'))
    const inZip = Object.entries(evidence).flatMap(([name, text]) =>
      name.endsWith('.csv') ? text : [],
    )
    expect(inZip).toHaveLength(9)
    for (const csv of [response.body.toString(), audit.toString(), ...inZip]) {
      expect(csv).toMatch(/^\uFEFF.*\r\n$/s)
      expect(
        rowsOf(csv)
          .flatMap(Object.values)
          .filter((cell) => /^[=+\-@\t\r]/.test(cell)),
      ).toEqual([])
    }
    expect(evidence['summary.html']).not.toContain('<img')
    expect(evidence['summary.html']).toContain('Zoë &quot;Ünal&quot;, Åre; 王')
  })

  test('the evidence has the versions, the access and its history, the records, and a head that verifies', async () => {
    await askRole()
    await settle(site)
    await readAndConfirm(ann, policy)
    const [visitor, expiresAt] = [await site.member({}, { name: 'Vera' }), inDays(3)]
    ok(
      await owner.delete(
        `/access-permissions/${(await owner.grant(policy, visitor, 'print', { expiresAt })).id}`,
      ),
    )
    const archive = await site.admin.add('cabinet', null, { owner: owner.id, name: 'Archive' })
    ok(await owner.change(policy, { parent: archive.id }))
    await owner.grant(policy, ben, 'download')
    ok(await owner.addVersion(policy, 'Wear gloves', 'Hygiene 2.txt', { note: 'Gloves' }))
    await setMembership(ann, { roles: [], status: 'suspended' })
    const { id: department } = await site.admin.create('departments', {
      name: 'Galley',
      admins: [visitor.id],
    })
    ok(await owner.change(archive, { department }))
    ok(await site.admin.patch(`/departments/${department}`, { admins: [] }))
    await settle(site)

    const files = await evidenceFor(site.admin)
    expect(
      rowsOf(files['asked.csv']).map(({ version, name, confirmedAt }) => [
        version,
        name,
        confirmedAt,
      ]),
    ).toEqual([
      ['2', 'Ben', 'no'],
      ['1', 'Ann', expect.stringMatching(/Z$/)],
      ['1', 'Ben', 'no'],
    ])
    expect(rowsOf(files['versions.csv'])).toMatchObject([
      { version: '1', createdBy: 'Olive', checksum: sha256('Wash your hands') },
      { version: '2', note: 'Gloves', fileName: 'Hygiene 2.txt', checksum: sha256('Wear gloves') },
    ])
    expect(rowsOf(files['acknowledgements.csv'])).toMatchObject([
      { name: 'Ann', version: '1', checksum: policy.checksum },
    ])
    expect(names(rowsOf(files['outstanding.csv']))).toEqual(['Ben'])
    expect(rowsOf(files['access.csv']).find(({ name }) => name === 'Ben')).toMatchObject({
      abilities: 'view, download',
      reasons: 'Was given "download" on "Hygiene.txt"',
    })
    const history = rowsOf(files['access-history.csv']).map(
      ({ nodeName, change, inheritsToday }) => [nodeName, change, inheritsToday],
    )
    expect(history).toEqual([
      ['Policies', expect.stringMatching(/^Created: owned by Olive/), 'no'],
      ['Hygiene.txt', expect.stringMatching(/^Created: in "Policies", owned by Olive/), 'yes'],
      ['Policies', `Granted to the role ${role.name}: level "view"`, 'no'],
      ['Hygiene.txt', `Granted to Vera: level "print", until ${expiresAt}`, 'yes'],
      ['Hygiene.txt', 'Revoked the grant to Vera', 'yes'],
      ['Archive', expect.stringMatching(/^Created/), 'yes'],
      ['Hygiene.txt', 'Now: in "Archive"', 'yes'],
      ['Hygiene.txt', 'Granted to Ben: level "download"', 'yes'],
      ['Archive', 'Now: of the department Galley', 'yes'],
    ])
    expect(
      rowsOf(files['membership-history.csv'])
        .filter(({ createdAt }) => createdAt >= role.createdAt)
        .map(({ name, change }) => `${name}: ${change}`),
    ).toEqual([
      `Ann: Joined the role ${role.name}`,
      `Ben: Joined the role ${role.name}`,
      `Ann: Left the role ${role.name}`,
      'Ann: Was suspended',
      'Vera: Became an admin of the department Galley',
      'Vera: Ceased to be an admin of the department Galley',
    ])

    const [, head, length] = /Audit head<\/dt><dd><code>((\d+):\w+)/.exec(files['summary.html'])
    expect(ok(await site.admin.get('/dms/audit/verify', { head })).ok).toBe(true)
    const last = rowsOf(files['audit-log.csv']).at(-1)
    expect([last.action, Number(last.sequence) <= Number(length)]).toEqual([
      'evidence.export',
      true,
    ])
    const { SHA256SUMS, ...summed } = files
    expect(SHA256SUMS).toBe(
      Object.entries(summed)
        .map(([name, text]) => `${sha256(text)}  ${name}\n`)
        .join(''),
    )
  })

  test('the evidence names nothing above the document that its maker may not read, and says so', async () => {
    const deputy = await site.member()
    await owner.grant(policy, deputy, 'admin')
    const files = await evidenceFor(deputy)
    expect(Object.keys(files)).not.toContain('membership-history.csv')
    expect(Object.values(files).join()).not.toContain('Policies')
    expect(files['summary.html']).toContain('It is incomplete')
    const [ofOwner, ofAdmin] = [await evidenceFor(owner), await evidenceFor(site.admin)]
    expect(ofOwner['summary.html']).not.toContain('It is incomplete')
    expect([ofOwner, ofAdmin].map((each) => each['summary.html'].includes('Left out'))).toEqual([
      true,
      false,
    ])
  })
})

// Last, since it leaves the worker stopped with a long queue.
test('asking 50,000 readers writes one row, and the worker does the rest behind other notices', async () => {
  await stopWorker(site.payload)
  await site.sql(
    `with made as (insert into users (email) select 'reader' || n || '@example.com' from generate_series(3, 50000) n returning id)
     insert into users_rels (parent_id, path, roles_id) select id, 'chancery.roles', $1 from made`,
    [role.id],
  )
  await site.sql('analyze')
  const owedMessages = async () =>
    (await site.sql(`select count(*)::int from deliveries where message like 'reading.%'`))[0].count
  const before = await owedMessages()
  const { id, expected } = await askRole()
  expect([expected, await owedMessages()]).toEqual([50_000, before])
  expect((await progressOf(owner, policy)).requests).toMatchObject([
    { isPreparing: true, emails: { queued: 0 } },
  ])

  await runSweeps(site.payload)
  const { requests, outstanding: firstPage, hasNextPage } = await progressOf(owner, policy)
  expect(requests).toMatchObject([{ isPreparing: false, emails: { queued: 50_000, sent: 0 } }])
  expect([firstPage.length, hasNextPage]).toEqual([50, true])
  const { doc } = ok(await (await site.member()).ask(cabinet))
  const next = await site.sql(
    `select message from deliveries where channel = 'email' and message in ($1, $2) order by priority, due_at limit 1`,
    [`reading.asked:${id}:1`, `request.made:${doc.id}`],
  )
  expect(next).toEqual([{ message: `request.made:${doc.id}` }])
})

test('readers can be narrowed by the name of a role, and by email', async () => {
  const role = await site.admin.create('roles', { name: 'Named, in full' })
  const [, named] = [await site.member({ roles: [role.id] }), await site.member()]
  const place = await site.admin.add('cabinet', null, { visibility: 'public' })
  const { id } = await site.admin.add('note', place, { content: 'Read me' })
  const askOf = (who) => site.admin.post(`/dms/documents/${id}/acknowledgement-requests`, who)
  expect(ok(await askOf({ roles: [role.name], users: [named.email.toUpperCase()] })).expected).toBe(
    2,
  )
  expect((await askOf({ departments: ['None'] })).body.errors[0].message).toContain('"None"')
})

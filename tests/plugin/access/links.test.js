import { ok, outcome } from '../../support/client.js'
import { useSite } from '../../support/site.js'
import { inDays } from '../../support/time.js'

const site = useSite()
let maker, cabinet, grant, folder, doc

beforeEach(async () => {
  maker = await site.member()
  cabinet = await site.admin.add('cabinet', null, { name: 'Secret cabinet' })
  grant = await site.admin.grant(cabinet, maker, 'admin')
  folder = await site.admin.add('folder', cabinet, { name: 'Tender <b>' })
  doc = ok(await site.admin.upload(folder, 'first offer', 'Offer.txt')).doc
})

async function link(node, terms = { level: 'download' }) {
  const response = await maker.post(`/dms/documents/${node.id}/links`, terms)
  expect(outcome(response)).toBe('201')
  const path = new URL(response.body.url).pathname.slice('/api'.length)
  return {
    id: response.body.id,
    path,
    page: (query) => site.anonymous.get(path, query),
    download: (query) => site.anonymous.get(`${path}/download`, query).responseType('blob'),
  }
}

const statuses = async (made, query) => [
  (await made.page(query)).status,
  (await made.download(query)).status,
]

test('a link made before a new version opens the new one, and no old one', async () => {
  const made = await link(doc)
  ok(await maker.addVersion(doc, 'second offer', 'Offer.txt'))
  expect(ok(await made.download()).toString()).toBe('second offer')
  expect(ok(await made.download({ version: 1 })).toString()).toBe('second offer')
  const page = await made.page()
  expect(page.text).toContain('second offer')
  expect(page.text).not.toMatch(/Tender|Secret/)
  expect(page.headers['referrer-policy']).toBe('no-referrer')
})

test('a link for viewing gives a watermarked page and no file', async () => {
  const made = await link(doc, { level: 'view' })
  expect(await statuses(made)).toEqual([200, 403])
  expect((await made.page()).text).toContain(`Shared link ${made.id}`)
})

test("a folder's link serves what is in it now, where its maker has share", async () => {
  const made = await link(folder)
  const later = ok(await site.admin.upload(folder, 'x', 'Later.txt')).doc
  const cut = ok(
    await site.admin.upload(folder, 'x', 'Secret.txt', { inheritPermissions: false }),
  ).doc
  await site.admin.grant(cut, maker, 'full')
  const trashed = ok(await site.admin.upload(folder, 'x', 'Secret trashed.txt')).doc
  ok(await site.admin.delete(`/nodes/${trashed.id}`))
  const outside = ok(await site.admin.upload(cabinet, 'x', 'Secret outside.txt')).doc

  const { text } = await made.page()
  expect(text).toMatch(/Tender &lt;b&gt;[^]*Later\.txt[^]*Offer\.txt/)
  expect(text).not.toContain('Secret')
  expect(await statuses(made, { item: later.id })).toEqual([200, 200])
  for (const { id } of [cut, trashed, outside, cabinet])
    expect(await statuses(made, { item: id })).toEqual([404, 404])
  expect(await statuses(made, { item: 'x' })).toEqual([400, 400])
})

test("a system admin's link stops at cuts too", async () => {
  maker = site.admin
  const kept = await site.admin.add('folder', folder, { name: 'Secret', visibility: 'personal' })
  const inside = ok(await site.admin.upload(kept, 'x')).doc
  const made = await link(folder)
  expect((await made.page()).text).not.toContain('Secret')
  for (const { id } of [kept, inside])
    expect(await statuses(made, { item: id })).toEqual([404, 404])
  expect(await statuses(await link(kept), { item: inside.id })).toEqual([200, 200])
})

test.each([
  ['it is revoked', async ({ id }) => ok(await maker.delete(`/share-links/${id}`))],
  [
    'it ends',
    ({ id }) => site.sql('update share_links set expires_at = now() where id = $1', [id]),
  ],
  [
    'its maker loses share',
    async () => ok(await site.admin.patch(`/access-permissions/${grant.id}`, { level: 'full' })),
  ],
  [
    'its maker is suspended',
    async () =>
      ok(await site.admin.patch(`/users/${maker.id}`, { chancery: { status: 'suspended' } })),
  ],
  ['its maker is deleted', async () => ok(await site.admin.delete(`/users/${maker.id}`))],
  ['the folder above is trashed', async () => ok(await site.admin.delete(`/nodes/${folder.id}`))],
])('a link is as dead as a made-up one when %s', async (_when, end) => {
  const made = await link(doc, { level: 'download', expiresAt: inDays(1) })
  expect(await statuses(made)).toEqual([200, 200])
  await end(made)
  expect(await statuses(made)).toEqual([404, 404])
  expect((await made.page()).text).toBe((await site.anonymous.get('/dms/links/made-up')).text)
})

test('a password hides even the name, and its cookie opens that link alone', async () => {
  const terms = { level: 'download', password: 'Größe 1' }
  const [made, other] = [await link(doc, terms), await link(doc, terms)]
  expect(await statuses(made)).toEqual([401, 401])
  expect((await made.page()).text).not.toContain('Offer')
  const enter = (password) => site.anonymous.post(made.path).type('form').send({ password })
  expect((await enter('wrong')).status).toBe(401)
  const entered = await enter(terms.password.normalize('NFD'))
  expect([entered.status, entered.headers.location]).toEqual([303, `/api${made.path}`])
  const [cookie] = entered.headers['set-cookie'][0].split(';')
  expect((await made.download().set('Cookie', cookie)).status).toBe(200)
  expect((await other.download().set('Cookie', cookie)).status).toBe(401)
})

test('thirty guesses at once get ten tries', async () => {
  const made = await link(doc, { level: 'download', password: 'right' })
  const guess = async (password) => (await made.download().set('X-Link-Password', password)).status
  expect(await guess('right')).toBe(200)
  const guesses = await Promise.all(Array.from({ length: 30 }, (_, at) => guess(`guess ${at}`)))
  expect(guesses.sort()).toEqual([...Array(10).fill(401), ...Array(20).fill(429)])
  expect(await guess('right')).toBe(429)
  await site.sql(`update share_links set attempts_since = now() - interval '16 minutes'`)
  expect(await guess('right')).toBe(200)
})

test('the right password is taken thirty times at once', async () => {
  const made = await link(doc, { level: 'download', password: 'right' })
  const download = async () => (await made.download().set('X-Link-Password', 'right')).status
  expect(await Promise.all(Array.from({ length: 30 }, download))).toEqual(Array(30).fill(200))
})

test('only those with share make, list and revoke links, and nobody edits one', async () => {
  const made = await link(doc)
  const manager = await site.member()
  await site.admin.grant(cabinet, manager, 'full')
  expect(outcome(await manager.post(`/dms/documents/${doc.id}/links`))).toBe('403 access.denied')
  expect(ok(await manager.get('/share-links')).totalDocs).toBe(0)
  expect((await manager.delete(`/share-links/${made.id}`)).status).toBe(403)
  expect(ok(await maker.get('/share-links')).docs).toMatchObject([
    { id: made.id, hasPassword: false },
  ])
  expect((await maker.patch(`/share-links/${made.id}`, { node: cabinet.id })).status).toBe(403)
  expect(
    (await maker.post(`/dms/documents/${doc.id}/links`, { expiresAt: inDays(-1) })).status,
  ).toBe(400)
})

test('neither the token nor the password is stored or given out, and each use is recorded', async () => {
  const made = await link(doc, { level: 'download', password: 'open sesame' })
  ok(await made.download().set('X-Link-Password', 'open sesame'))
  const stored = JSON.stringify([
    await site.sql('table share_links'),
    await site.sql('table audit_logs'),
  ])
  for (const secret of [made.path.split('/').at(-1), 'sesame']) expect(stored).not.toContain(secret)
  expect(JSON.stringify(ok(await maker.get('/share-links')))).not.toMatch(/Hash|scrypt/)
  for (const query of [{ 'where[passwordHash][like]': 's' }, { sort: 'passwordHash' }])
    expect((await maker.get('/share-links', query)).status).toBe(400)
  const { docs } = ok(
    await maker.get('/audit-logs', { 'where[node][equals]': doc.id, depth: 0, sort: 'id' }),
  )
  expect(docs.slice(-2)).toMatchObject([
    { action: 'link.create', actor: maker.id },
    { action: 'node.download', actor: null, changes: { link: made.id } },
  ])
})

test('a program that asks for JSON is refused in JSON', async () => {
  const { page } = await link(doc, { level: 'view', password: 'long enough' })
  const { status, body } = await page().set('Accept', 'application/json')
  expect([status, body.code, body.errors[0].message]).toEqual([
    401,
    'link.password_required',
    expect.stringContaining('X-Link-Password'),
  ])
})

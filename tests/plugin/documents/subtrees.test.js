// Actions over many nodes at once: copy, ZIP, bulk, and handing over what a person holds.
import { ok, outcome } from '../../support/client.js'
import { useSite } from '../../support/site.js'
import { inDays } from '../../support/time.js'
import { expectSoundTree } from '../../support/tree.js'
import { unzip } from '../../support/zip.js'

const site = useSite()
let owner, guest, cabinet, folder, inner, doc, locked, hidden

beforeEach(async () => {
  ;[owner, guest] = [await site.member(), await site.member()]
  cabinet = await site.admin.add('cabinet', null, { owner: owner.id })
  folder = await owner.add('folder', cabinet, { name: 'Project' })
  inner = await owner.add('folder', folder, { name: 'Inner' })
  doc = ok(await owner.upload(inner, 'plan', 'Plan.txt', { tags: ['q1'], status: 'approved' })).doc
  await owner.add('note', folder, { name: 'Minutes', content: '# Monday' })
  locked = ok(await owner.upload(folder, 'secret', 'Locked.txt', { inheritPermissions: false })).doc
  hidden = ok(await owner.upload(folder, 'secret', 'Hidden.txt', { visibility: 'personal' })).doc
})
afterEach(() => expectSoundTree(site))

const act = (who, node, verb, data) => who.post(`/dms/documents/${node.id}/${verb}`, data)
const names = async (who, parent) => (await who.items(parent)).items.map(({ name }) => name).sort()
const personalCabinet = async (who) => (await who.items(null, { tab: 'personal' })).items[0]
const read = async (node) => ok(await site.admin.get(`/nodes/${node.id}?depth=0`))

describe('a copy', () => {
  test('holds what the caller may download, names what they know of, and carries no grant', async () => {
    await owner.grant(folder, guest, 'download')
    await owner.grant(doc, await site.member(), 'view')
    const copied = ok(
      await act(guest, folder, 'copy', { parent: (await personalCabinet(guest)).id }),
    )
    expect(copied.skipped).toEqual([{ id: locked.id, name: 'Locked.txt', kind: 'document' }])
    expect(await unzip(ok(await guest.zip(copied.doc)))).toEqual({
      'Inner/': '',
      'Inner/Plan.txt': 'plan',
      'Minutes.md': '# Monday',
    })
    const [copy] = ok(
      await guest.get('/nodes?depth=0', {
        'where[owner][equals]': guest.id,
        'where[kind][equals]': 'document',
      }),
    ).docs
    expect(copy).toMatchObject({
      tags: ['q1'],
      status: 'draft',
      version: 1,
      effectiveVisibility: 'personal',
    })
    expect(
      await site.sql('select from access_permissions where node_id >= $1', [copied.doc.id]),
    ).toEqual([])
    const recorded = await site.sql(
      'select action, node_id from audit_logs where actor_id = $1 and node_id in ($2, $3) order by node_id, id',
      [guest.id, doc.id, copy.id],
    )
    expect(recorded.slice(0, 2)).toMatchObject([
      { action: 'node.download' },
      { action: 'node.upload' },
    ])
  })

  test('beside a hidden source is as hidden as that', async () => {
    await owner.grant(folder, guest, 'edit', { expiresAt: inDays(1) })
    for (const source of [hidden, locked]) {
      const { doc: copy } = ok(await act(owner, source, 'copy'))
      expect((await guest.download(copy)).status).toBe((await guest.download(source)).status)
    }
    await owner.grant(hidden, guest, 'download')
    expect(outcome(await act(guest, hidden, 'copy'))).toBe('400 input.invalid')
    expect(
      (await guest.download(ok(await act(owner, locked, 'copy', { parent: inner.id })).doc)).status,
    ).toBe(200)
  })

  test('needs download on the source and edit on the target', async () => {
    const parent = (await personalCabinet(guest)).id
    await owner.grant(folder, guest, 'print')
    expect(outcome(await act(guest, doc, 'copy', { parent }))).toBe('403 access.denied')
    await owner.grant(folder, guest, 'download')
    expect(outcome(await act(guest, doc, 'copy'))).toBe('403 access.denied')
    expect(outcome(await act(owner, doc, 'copy', { parent }))).toBe('404 node.not_found')
  })

  test('does not make a guest with passing access its owner', async () => {
    await owner.grant(folder, guest, 'edit', { expiresAt: inDays(1) })
    expect(ok(await act(guest, doc, 'copy')).doc).toMatchObject({
      owner: owner.id,
      abilities: { share: false },
    })
  })

  test('by such a guest has no owner where the target has none', async () => {
    const data = { name: 'Seeded', kind: 'cabinet' }
    const seeded = await site.payload.create({ collection: 'nodes', data })
    await site.admin.grant(seeded, guest, 'edit', { expiresAt: inDays(1) })
    await owner.grant(folder, guest, 'download')
    const { doc: copy } = ok(await act(guest, inner, 'copy', { parent: seeded.id }))
    expect([copy, ...(await guest.items(copy)).items]).toMatchObject(
      Array(2).fill({ owner: null, abilities: { share: false } }),
    )
  })

  test("by such a guest goes to the target's owner also while they are suspended", async () => {
    await owner.grant(folder, guest, 'edit', { expiresAt: inDays(1) })
    ok(await site.admin.patch(`/users/${owner.id}`, { chancery: { status: 'suspended' } }))
    expect(ok(await act(guest, inner, 'copy')).doc.owner).toBe(owner.id)
  })

  test('without files needs no quota', async () => {
    ok(await site.admin.patch(`/users/${owner.id}`, { chancery: { quota: 1 } }))
    ok(await act(owner, await owner.add('note', folder), 'copy'))
    expect(outcome(await act(owner, doc, 'copy'))).toBe('413 file.quota_exceeded')
  })

  test('of a template is an ordinary item, and one into itself ends', async () => {
    ok(await owner.change(doc, { isTemplate: true }))
    expect(ok(await act(owner, doc, 'copy', { name: 'Mine' })).doc).toMatchObject({
      name: 'Mine',
      isTemplate: false,
    })
    const { doc: copy } = ok(await act(owner, folder, 'copy', { parent: inner.id }))
    expect(await names(owner, copy)).toEqual(['Inner', 'Minutes'])
  })
})

describe('a ZIP', () => {
  test('holds only what the caller may download, also straight after a revocation', async () => {
    await owner.grant(folder, guest, 'download')
    const grant = await owner.grant(hidden, guest, 'download')
    await owner.grant(locked, guest, 'view')
    const entries = async () => Object.keys(await unzip(ok(await guest.zip(folder)))).sort()
    expect(await entries()).toEqual(['Hidden.txt', 'Inner/', 'Inner/Plan.txt', 'Minutes.md'])
    ok(await owner.delete(`/access-permissions/${grant.id}`))
    ok(await owner.delete(`/nodes/${doc.id}`))
    expect(await entries()).toEqual(['Inner/', 'Minutes.md'])
  })

  test('breaks off when access ends while it is being read', async () => {
    const grant = await owner.grant(folder, guest, 'download')
    ok(await owner.upload(folder, 'filler '.repeat(5_000_000), 'A large one.txt'))
    const headers = { Authorization: `JWT ${guest.token}` }
    const response = await fetch(`${site.url}/api/dms/documents/${folder.id}/zip`, { headers })
    ok(await owner.delete(`/access-permissions/${grant.id}`))
    await expect(response.arrayBuffer()).rejects.toThrow()
    const downloads = `select from audit_logs where action = 'node.download' and node_id = $1`
    expect(await site.sql(downloads, [doc.id])).toEqual([])
  })

  test('keeps a long name with a dot in it whole', async () => {
    const name = 'Minutes 12.03 of the board meeting with the auditors'
    await owner.add('folder', inner, { name })
    expect(await unzip(ok(await owner.zip(inner)))).toHaveProperty([`${name}/`])
  })

  test('is refused with view alone', async () => {
    await owner.grant(folder, guest, 'view')
    expect((await guest.zip(folder)).status).toBe(403)
  })

  test.each(['NFC', 'NFD'])('and a download give back a name typed in %s', async (form) => {
    const name = 'Förmlich 報告.pdf'
    const made = ok(await owner.upload(inner, '%PDF-1.4', name.normalize(form))).doc
    const { headers } = await owner.download(made)
    expect(decodeURIComponent(headers['content-disposition'].split("UTF-8''")[1])).toBe(name)
    expect(Object.keys(await unzip(ok(await owner.zip(inner)))).sort()).toEqual([name, 'Plan.txt'])
  })

  test('keeps twins apart, and no name leaves its folder', async () => {
    for (const name of ['plan.TXT', '../../evil.txt', 'CON.txt'])
      ok(await owner.upload(inner, name, 'a.txt', { name }))
    await owner.add('folder', inner, { name: '..' })
    const entries = await unzip(ok(await owner.zip(inner)))
    expect(
      Object.keys(entries)
        .map((name) => name.toLowerCase())
        .sort(),
    ).toEqual(['._/', '.._.._evil.txt', '_con.txt', 'plan (2).txt', 'plan.txt'].sort())
  })
})

describe('a bulk action', () => {
  test('gives a result for each item, and one refusal stops no other', async () => {
    await owner.grant(folder, guest, 'full')
    const ids = [locked.id, doc.id, hidden.id, 999_999]
    const { results } = ok(
      await guest.post('/dms/bulk', { action: 'move', ids, parent: folder.id }),
    )
    expect(results.map(({ id, error }) => [id, error?.status])).toEqual([
      [locked.id, 403],
      [doc.id, undefined],
      [hidden.id, 404],
      [999_999, 404],
    ])
    expect(results[2].error).toEqual(results[3].error)
    expect((await read(doc)).parent).toBe(folder.id)
  })

  test('updates, copies, trashes, restores and purges', async () => {
    const run = async (who, action, more) =>
      ok(await who.post('/dms/bulk', { action, ids: [doc.id], ...more })).results[0]
    expect((await run(owner, 'update', { data: { category: 'Plans' } })).doc.category).toBe('Plans')
    expect((await run(owner, 'update', { data: { status: 'x' } })).error.status).toBe(400)
    expect((await run(owner, 'copy')).doc.category).toBe('Plans')
    expect((await run(owner, 'copy', { ids: [folder.id] })).skipped).toHaveLength(2)
    for (const action of ['trash', 'restore', 'trash'])
      expect((await run(owner, action)).ok).toBe(true)
    expect((await run(owner, 'purge')).error.status).toBe(403)
    expect((await run(site.admin, 'purge')).ok).toBe(true)
  })

  test('refuses too many items, and a move to nowhere', async () => {
    const ids = Array.from({ length: 501 }, (_, at) => at + 1)
    expect(outcome(await owner.post('/dms/bulk', { action: 'trash', ids }))).toBe(
      '400 input.invalid',
    )
    expect(outcome(await owner.post('/dms/bulk', { action: 'move', ids: [doc.id] }))).toBe(
      '400 input.invalid',
    )
  })
})

describe('a person who leaves', () => {
  let theirs
  beforeEach(async () => {
    await owner.grant(folder, guest, 'edit')
    theirs = ok(await guest.upload(inner, 'theirs')).doc
  })

  test('is removed from a subtree with their grants and what they own, and what remains is named', async () => {
    await owner.grant(doc, guest, 'full')
    await owner.grant(cabinet, guest, 'view')
    expect(outcome(await act(guest, folder, 'remove-person', { user: owner.id }))).toBe(
      '403 access.denied',
    )
    expect(ok(await act(owner, folder, 'remove-person', { user: guest.id }))).toMatchObject({
      revoked: 2,
      transferred: 1,
      remaining: [{ level: 'view' }],
    })
    expect(ok(await guest.get(`/nodes/${theirs.id}?depth=0`))).toMatchObject({
      owner: owner.id,
      abilities: { download: false },
    })
  })

  test('keeps what they own behind a cut that the remover cannot pass', async () => {
    ok(await guest.change(theirs, { visibility: 'personal' }))
    expect(ok(await act(owner, folder, 'remove-person', { user: guest.id })).transferred).toBe(0)
    expect((await owner.download(theirs)).status).toBe(404)

    expect(ok(await act(site.admin, folder, 'remove-person', { user: guest.id })).transferred).toBe(
      1,
    )
    for (const person of [owner, guest]) expect((await person.download(theirs)).status).toBe(404)
  })

  test('by their own choice must say who gets what lies behind a cut', async () => {
    await owner.grant(folder, guest, 'admin')
    ok(await guest.change(theirs, { inheritPermissions: false }))
    const leave = (more) => act(guest, folder, 'remove-person', { user: guest.id, ...more })
    expect((await leave()).body.errors[0].message).toMatch(/^newOwner: is required/)
    expect(ok(await leave({ newOwner: owner.id }))).toMatchObject({ revoked: 2, transferred: 1 })
    expect((await guest.download(theirs)).status).toBe(404)
  })

  test('has all but their personal cabinet transferred by a system admin', async () => {
    const own = ok(await guest.upload(await personalCabinet(guest), 'diary')).doc
    const transfer = { from: guest.id, to: owner.id }
    expect((await owner.post('/dms/transfer-ownership', transfer)).status).toBe(403)
    expect(ok(await site.admin.post('/dms/transfer-ownership', transfer)).transferred).toBe(1)
    expect([(await read(theirs)).owner, (await read(own)).owner]).toEqual([owner.id, guest.id])
  })

  test('is deleted, and their documents and versions survive', async () => {
    const own = ok(await guest.upload(await personalCabinet(guest), 'diary')).doc
    ok(await guest.addVersion(theirs, 'theirs again'))
    ok(await act(guest, theirs, 'favourite'))
    ok(await site.admin.delete(`/users/${guest.id}`))
    expect(ok(await site.admin.download(own)).toString()).toBe('diary')
    expect(ok(await owner.download(theirs, { version: 1 })).toString()).toBe('theirs')
    expect((await owner.download(own)).status).toBe(404)
    expect((await read(theirs)).owner).toBe(site.admin.id)
  })

  test('is deleted, and their personal cabinet does not pass on with what the deleter owns', async () => {
    const personal = await personalCabinet(guest)
    const own = ok(await guest.upload(personal, 'diary')).doc
    const deleter = await site.member({ admin: true })
    ok(await deleter.delete(`/users/${guest.id}`))
    ok(await site.admin.patch(`/users/${deleter.id}`, { chancery: { admin: false } }))
    expect((await deleter.download(own)).status).toBe(404)
    ok(await site.admin.post('/dms/transfer-ownership', { from: deleter.id, to: owner.id }))
    expect([(await read(theirs)).owner, (await owner.download(own)).status]).toEqual([
      owner.id,
      404,
    ])

    ok(await site.admin.change(personal, { owner: owner.id }))
    expect(ok(await owner.download(own)).toString()).toBe('diary')
  })
})

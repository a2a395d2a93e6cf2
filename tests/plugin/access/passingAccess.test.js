import { ok, outcome } from '../../support/client.js'
import { useSite } from '../../support/site.js'
import { inDays } from '../../support/time.js'

const site = useSite({
  plugin: { conditions: { onSite: (req) => req.headers.has('authorization') } },
})

describe.each([
  ['seven days of edit', 'edit', () => ({ expiresAt: inDays(7) })],
  ['seven days of full', 'full', () => ({ expiresAt: inDays(7) })],
  ['full under a condition', 'full', () => ({ conditions: ['onSite'] })],
])('a member with %s', (_name, level, terms) => {
  let owner, guest, friend, cabinet, folder, doc, grant

  beforeEach(async () => {
    ;[owner, guest, friend] = [await site.member(), await site.member(), await site.member()]
    cabinet = await site.admin.add('cabinet', null, { owner: owner.id })
    folder = await owner.add('folder', cabinet)
    doc = ok(await owner.upload(folder, 'confidential')).doc
    grant = await owner.grant(cabinet, guest, level, terms())
  })

  // Whatever was tried, neither the guest nor their friend can view anything once the grant ends.
  afterEach(async () => {
    ok(await owner.patch(`/access-permissions/${grant.id}`, { expiresAt: inDays(-1) }))
    for (const person of [guest, friend]) {
      const { docs } = ok(
        await person.get('/nodes', {
          'where[category][exists]': false,
          'where[personalFor][exists]': false,
        }),
      )
      expect(docs).toEqual([])
    }
  })

  const elsewhere = (data) =>
    site.admin.add('cabinet', null, { category: 'elsewhere', owner: owner.id, ...data })

  test('does not own what they create', async () => {
    const made = [
      await guest.add('folder', folder),
      await guest.add('note', folder),
      ok(await guest.upload(folder, 'x')).doc,
    ]
    for (const node of made) {
      expect(node).toMatchObject({
        owner: owner.id,
        createdBy: guest.id,
        abilities: { edit: true, share: false },
      })
    }
  })

  test('sets none of the share fields, on creating or afterwards', async () => {
    const department = await site.admin.create('departments', {
      name: `D${guest.id}`,
      admins: [guest.id],
    })
    for (const fields of [
      { owner: guest.id },
      { owner: { id: friend.id } },
      { department: department.id },
      { visibility: 'public' },
      { visibility: 'personal' },
      { inheritPermissions: false },
      { status: 'approved' },
      { retainUntil: inDays(1) },
      { legalHold: true },
    ]) {
      expect(
        outcome(
          await guest.post('/nodes', { name: 'x', kind: 'folder', parent: folder.id, ...fields }),
        ),
      ).toBe('403 access.denied')
      expect(outcome(await guest.upload(folder, 'x', 'x.txt', fields))).toBe('403 access.denied')
      expect(outcome(await guest.change(doc, fields))).toBe('403 access.denied')
    }
    const sneaked = { createdBy: friend.id, effectiveVisibility: 'public', personalFor: guest.id }
    expect(await guest.add('folder', folder, sneaked)).toMatchObject({
      createdBy: guest.id,
      effectiveVisibility: 'private',
      personalFor: null,
    })
    expect(ok(await guest.change(doc, sneaked)).doc).toMatchObject({
      createdBy: owner.id,
      effectiveVisibility: 'private',
    })
  })

  test('moves nothing to where they, or anyone else, would gain it', async () => {
    const personal = (await guest.items(null, { tab: 'personal' })).items[0]
    const department = await site.admin.create('departments', {
      name: `D${guest.id}`,
      admins: [friend.id],
    })
    const targets = [personal, await elsewhere({ owner: guest.id })]
    for (const data of [{}, { visibility: 'public' }, { department: department.id }]) {
      targets.push(await elsewhere(data))
      await owner.grant(targets.at(-1), guest, 'edit')
    }
    for (const target of targets) {
      for (const node of [doc, folder])
        expect(outcome(await guest.change(node, { parent: target.id }))).toBe('403 access.denied')
    }
  })

  test('moves nothing under a grant that starts later, or into a public folder', async () => {
    const [later, open] = [
      await owner.add('folder', cabinet),
      await owner.add('folder', cabinet, { visibility: 'public', category: 'elsewhere' }),
    ]
    await owner.grant(later, guest, 'view', { startsAt: inDays(8) })
    for (const target of [later, open])
      expect(outcome(await guest.change(doc, { parent: target.id }))).toBe('403 access.denied')
  })

  test('moves no cut into a place that they control', async () => {
    const cut = await owner.add('folder', cabinet, { inheritPermissions: false })
    const onCut = await owner.grant(cut, guest, level, terms())
    const personal = (await guest.items(null, { tab: 'personal' })).items[0]
    expect(outcome(await guest.change(cut, { parent: personal.id }))).toBe('403 access.denied')
    ok(await owner.delete(`/access-permissions/${onCut.id}`))
  })

  test('can still tidy up within the cabinet, if the level includes manage', async () => {
    const sibling = await guest.add('folder', cabinet)
    expect((await guest.change(doc, { parent: sibling.id })).status).toBe(
      level === 'full' ? 200 : 403,
    )
  })

  test('grants nothing, extends nothing and decides nothing', async () => {
    const own = await guest.add('folder', folder)
    for (const node of [doc, own]) {
      for (const user of [guest.id, friend.id]) {
        expect(
          outcome(await guest.post('/access-permissions', { node: node.id, user, level: 'view' })),
        ).toBe('403 access.denied')
      }
    }
    expect(
      outcome(
        await guest.patch(`/access-permissions/${grant.id}`, { expiresAt: null, conditions: null }),
      ),
    ).toBe('403 access.denied')

    const [mine, theirs] = [
      ok(await guest.ask(cabinet, { duration: 'permanent' })).doc,
      ok(await friend.ask(cabinet)).doc,
    ]
    for (const request of [mine, theirs]) {
      expect(outcome(await guest.answer(request, 'approve'))).toBe('403 access.denied')
      expect(
        outcome(await guest.patch(`/access-requests/${request.id}`, { status: 'approved' })),
      ).toBe('403 access.denied')
    }
    const preApproved = {
      node: doc.id,
      justification: 'x',
      status: 'approved',
      grantedLevel: 'full',
    }
    expect(await guest.create('access-requests', preApproved)).toMatchObject({
      status: 'pending',
      grantedLevel: null,
    })
  })
})

test('a member whose edit has no end owns what they create, and keeps it when the grant goes', async () => {
  const member = await site.member()
  const cabinet = await site.admin.add('cabinet')
  const grant = await site.admin.grant(cabinet, member, 'edit')
  const folder = await member.add('folder', cabinet, { inheritPermissions: false })
  ok(await site.admin.delete(`/access-permissions/${grant.id}`))
  expect(ok(await member.get(`/nodes/${folder.id}?depth=0`))).toMatchObject({
    owner: member.id,
    abilities: { share: true },
  })
})

test('an admin grant takes no end and no condition, when made or later', async () => {
  const [member, cabinet] = [await site.member(), await site.admin.add('cabinet')]
  const lasting = await site.admin.grant(cabinet, member, 'admin')
  for (const terms of [{ expiresAt: inDays(7) }, { conditions: ['onSite'] }]) {
    const passing = await site.admin.grant(cabinet, member, 'view', terms)
    for (const response of [
      await site.admin.post('/access-permissions', {
        node: cabinet.id,
        user: member.id,
        level: 'admin',
        ...terms,
      }),
      await site.admin.patch(`/access-permissions/${lasting.id}`, terms),
      await site.admin.patch(`/access-permissions/${passing.id}`, { level: 'admin' }),
    ]) {
      expect([response.status, response.body.errors[0].message]).toEqual([
        400,
        expect.stringContaining('admin grant'),
      ])
    }
  }
})

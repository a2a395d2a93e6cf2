import { runSweeps } from 'payload-plugin-chancery'

import { ok, outcome } from '../../support/client.js'
import { useSite } from '../../support/site.js'
import { inDays } from '../../support/time.js'

const site = useSite()
let owner, asker, cabinet, doc

beforeEach(async () => {
  ;[owner, asker] = [await site.member(), await site.member()]
  cabinet = await site.admin.add('cabinet', null, { owner: owner.id, visibility: 'public' })
  doc = ok(await owner.upload(cabinet, 'text', 'Plan.txt', { visibility: 'private' })).doc
})

const ask = async (data, node = doc) => ok(await asker.ask(node, data)).doc
const read = async (request) => ok(await site.admin.get(`/access-requests/${request.id}?depth=0`))
const owed = async (key) =>
  (
    await site.sql(
      `select user_id from deliveries where message like $1 and channel = 'email' order by 1`,
      [key],
    )
  ).map((row) => row.user_id)
const sweepEverywhere = () => Promise.all([1, 2, 3].map(() => runSweeps(site.payload)))
const actions = async (action) =>
  site.sql('select from audit_logs where action = $1 and node_id = $2', [action, doc.id])

describe('asking', () => {
  test('needs a justification, and a level and duration from the lists', async () => {
    for (const data of [
      { justification: undefined },
      { justification: ' ' },
      { requestedLevel: 'admin' },
      { duration: '1d' },
    ]) {
      const { status, body } = await asker.ask(doc, data)
      expect([status, body.errors[0].message]).toEqual([
        400,
        expect.stringContaining(Object.keys(data)[0]),
      ])
    }
  })

  test('is possible once at a time, and again after an answer', async () => {
    const request = await ask()
    expect(outcome(await asker.ask(doc))).toBe('409 request.already_pending')
    expect(
      outcome(await asker.post('/access-requests', { node: doc.id, justification: 'x' })),
    ).toBe('409 request.already_pending')
    expect(ok(await asker.answer(request, 'cancel')).doc.status).toBe('cancelled')
    expect(outcome(await owner.answer(request, 'approve'))).toBe('409 request.already_decided')
    expect((await asker.ask(doc)).status).toBe(201)
  })

  test('is possible only for oneself', async () => {
    expect(
      outcome(
        await asker.post('/access-requests', { node: doc.id, user: owner.id, justification: 'x' }),
      ),
    ).toBe('403 access.denied')
  })

  test('for a node deep in a hidden tree needs the key of a copied link', async () => {
    const folder = await owner.add('folder', cabinet, { visibility: 'private' })
    const [note, other] = [
      await owner.add('note', folder, { name: 'Deep' }),
      await owner.add('note', folder),
    ]
    const { key, link } = ok(await owner.get(`/dms/documents/${note.id}`))
    expect(link).toBe(`http://site.test/admin/documents?item=${note.id}&key=${key}`)

    expect(outcome(await asker.ask(note))).toBe('404 node.not_found')
    expect(outcome(await asker.ask(other, { key }))).toBe('404 node.not_found')
    expect(outcome(await asker.get(`/dms/documents/${note.id}`, { key: key.slice(1) }))).toBe(
      '404 node.not_found',
    )
    expect(outcome(await site.anonymous.get(`/dms/documents/${note.id}`, { key }))).toBe(
      '401 auth.required',
    )
    expect(ok(await asker.get(`/dms/documents/${note.id}`, { key })).doc).toEqual({
      id: note.id,
      name: 'Deep',
      kind: 'note',
      locked: true,
    })
    expect(await ask({ key }, note)).toMatchObject({ status: 'pending', nodeName: 'Deep' })

    ok(await owner.change(note, { visibility: 'personal' }))
    expect(outcome(await asker.get(`/dms/documents/${note.id}`, { key }))).toBe(
      '404 node.not_found',
    )
  })

  test('shows the request to the requester and to those with share, and not the node', async () => {
    const request = await ask()
    const editor = await site.member()
    await owner.grant(doc, editor, 'full')
    ok(await owner.change(doc, { name: 'Renamed since' }))
    const seenBy = async (person) =>
      ok(await person.get('/access-requests', { 'where[node][equals]': doc.id })).docs
    expect(await seenBy(asker)).toEqual([
      expect.objectContaining({ id: request.id, node: doc.id, nodeName: 'Plan.txt' }),
    ])
    expect(await seenBy(owner)).toHaveLength(1)
    expect(await seenBy(editor)).toEqual([])
  })
})

describe('who is asked', () => {
  test('the nearest people with share, through a role too', async () => {
    const role = await site.admin.create('roles', { name: 'Deciders' })
    const [deputy, distant] = [await site.member({ roles: [role.id] }), await site.member()]
    await site.member({ roles: [role.id], status: 'suspended' })
    await owner.grant(doc, null, 'admin', { role: role.id })
    await owner.grant(cabinet, distant, 'admin')
    expect(await owed(`request.made:${(await ask()).id}`)).toEqual([owner.id, deputy.id])
  })

  test('those further up if the nearest is suspended, and the system admins if there is nobody', async () => {
    const distant = await site.member()
    const grant = await owner.grant(cabinet, distant, 'admin')
    ok(await site.admin.patch(`/users/${owner.id}`, { chancery: { status: 'suspended' } }))
    expect(await owed(`request.made:${(await ask()).id}`)).toEqual([distant.id])
    ok(await site.admin.delete(`/access-permissions/${grant.id}`))
    expect(await owed(`request.made:${(await ask({}, cabinet)).id}`)).toEqual([site.admin.id])
  })
})

describe('deciding', () => {
  test('may lower the level and the duration, but raise neither', async () => {
    const request = await ask({ requestedLevel: 'download', duration: '30d' })
    for (const terms of [
      { level: 'edit' },
      { level: 'print' },
      { duration: '60d' },
      { duration: 'permanent' },
    ]) {
      expect(outcome(await owner.answer(request, 'approve', terms))).toBe('400 input.invalid')
    }
    await site.sql(
      `update access_requests set created_at = now() - interval '20 days' where id = $1`,
      [request.id],
    )
    const { doc: approved } = ok(
      await owner.answer(request, 'approve', { level: 'view', duration: '14d' }),
    )
    expect(approved).toMatchObject({
      requestedLevel: 'download',
      grantedLevel: 'view',
      grantedDuration: '14d',
    })
    expect(Date.parse(approved.expiresAt) - Date.parse(approved.respondedAt)).toBe(14 * 86_400_000)
    expect(ok(await asker.get(`/dms/permissions/${doc.id}`)).reasons).toMatchObject([
      { level: 'view', expiresAt: approved.expiresAt },
    ])
  })

  test('through the collection follows the same rules', async () => {
    const request = await ask({ duration: 'permanent' })
    const path = `/access-requests/${request.id}?depth=0`
    expect(outcome(await asker.patch(path, { requestedLevel: 'full' }))).toBe('400 input.invalid')
    expect(outcome(await owner.patch(path, { status: 'rejected' }))).toBe('400 input.invalid')
    expect(outcome(await site.admin.delete(path))).toBe('403 record.immutable')
    const tampered = {
      status: 'approved',
      user: owner.id,
      node: cabinet.id,
      requestedLevel: 'full',
      respondedBy: asker.id,
    }
    expect(ok(await owner.patch(path, tampered)).doc).toMatchObject({
      user: asker.id,
      node: doc.id,
      grantedLevel: 'download',
      respondedBy: owner.id,
      expiresAt: null,
    })
    expect((await asker.download(doc)).status).toBe(200)
  })

  test('is never for the requester, not even a system admin, and only the requester cancels', async () => {
    const request = ok(await site.admin.ask(doc)).doc
    expect(outcome(await site.admin.answer(request, 'approve'))).toBe('403 access.denied')
    expect(outcome(await owner.answer(request, 'cancel'))).toBe('403 access.denied')
  })

  test('against needs a note, gives nothing, and tells the requester', async () => {
    const request = await ask()
    expect(outcome(await owner.answer(request, 'reject', { responseNote: ' ' }))).toBe(
      '400 input.invalid',
    )
    ok(await owner.answer(request, 'reject', { responseNote: 'Not yours' }))
    expect((await asker.download(doc)).status).toBe(403)
    expect(await owed(`request.decided:${request.id}`)).toEqual([asker.id])
  })

  test('leaves the request pending if the grant cannot be made', async () => {
    const request = await ask()
    ok(await owner.delete(`/nodes/${doc.id}`))
    expect(outcome(await owner.answer(request, 'approve'))).toBe('409 node.in_trash')
    expect((await read(request)).status).toBe('pending')
    expect([await actions('request.approve'), await owed(`request.decided:${request.id}`)]).toEqual(
      [[], []],
    )
  })
})

describe('sweeps, fired by three processes at once', () => {
  const approve = async () => {
    const request = await ask()
    ok(await owner.answer(request, 'approve'))
    const [grant] = ok(
      await owner.get('/access-permissions', { 'where[request][equals]': request.id }),
    ).docs
    return {
      request,
      grant,
      endIn: (days) => owner.patch(`/access-permissions/${grant.id}`, { expiresAt: inDays(days) }),
    }
  }

  test('remind a holder once, and again for a new end', async () => {
    const { grant, endIn } = await approve()
    const reminded = async () => sweepEverywhere().then(() => owed(`grant.ending:${grant.id}:%`))
    expect(await reminded()).toEqual([])
    ok(await endIn(2))
    expect(await reminded()).toEqual([asker.id])
    ok(await owner.patch(`/access-permissions/${grant.id}`, { level: 'view' }))
    expect(await reminded()).toEqual([asker.id])
    ok(await endIn(2.5))
    expect(await reminded()).toEqual([asker.id, asker.id])
  })

  test('expire a request with its grant, and follow an extension or a revocation', async () => {
    const { request, grant, endIn } = await approve()
    const status = async () => sweepEverywhere().then(async () => (await read(request)).status)
    expect(await status()).toBe('approved')
    ok(await endIn(-1))
    expect([await status(), (await actions('request.expire')).length]).toEqual(['expired', 1])
    ok(await endIn(10))
    expect(await status()).toBe('approved')
    ok(await owner.delete(`/access-permissions/${grant.id}`))
    expect(await status()).toBe('expired')
  })

  test('purge a rejected request after 30 days, and keep it in the audit log', async () => {
    const request = await ask()
    ok(await owner.answer(request, 'reject', { responseNote: 'No' }))
    const statusAfter = async (days) => {
      await site.sql('update access_requests set responded_at = $1 where id = $2', [
        inDays(-days),
        request.id,
      ])
      await sweepEverywhere()
      return (await asker.get(`/access-requests/${request.id}`)).status
    }
    expect([await statusAfter(29), await statusAfter(31)]).toEqual([200, 404])
    expect([
      (await actions('request.reject')).length,
      (await actions('request.purge')).length,
    ]).toEqual([1, 1])
  })
})

describe('an approval that gives less', () => {
  const asked = { requestedLevel: 'edit', duration: '90d' }
  const lowered = { grantedLevel: 'view', grantedDuration: '7d', requestedLevel: 'edit' }
  const approve = (request, terms) =>
    owner.patch(`/access-requests/${request.id}`, { status: 'approved', ...terms })

  test.each([
    { level: 'view', duration: '7d' },
    { requestedLevel: 'view', duration: '7d' },
    { ...asked, grantedLevel: 'view', grantedDuration: '7d' },
  ])('as %j counts in the collection, the route and the Local API', async (terms) => {
    for (const way of [
      async (request) => ok(await approve(request, terms)),
      async (request) => ok(await owner.answer(request, 'approve', terms)),
      ({ id }) =>
        site.payload.update({
          collection: 'access-requests',
          id,
          data: { status: 'approved', ...terms },
        }),
    ]) {
      const request = await ask(asked)
      await way(request)
      expect(await read(request)).toMatchObject(lowered)
    }
    expect(outcome(await asker.download(doc))).toBe('403')
  })

  test('is refused if it is unclear', async () => {
    const request = await ask(asked)
    for (const terms of [{ level: 'view', grantedLevel: 'print' }, { expiresAt: inDays(1) }]) {
      expect(outcome(await approve(request, terms))).toBe('400 input.invalid')
      expect(outcome(await owner.answer(request, 'approve', terms))).toBe('400 input.invalid')
    }
  })

  test('counts in GraphQL, where asking, rejecting and granting work too', async () => {
    const run = async (caller, field) => {
      const { data, errors } = await caller.graphql(`mutation { it: ${field} }`)
      expect(errors).toBeUndefined()
      return data.it
    }
    const asking = `createAccessRequest(data: { node: ${doc.id}, requestedLevel: edit, duration: _90d, justification: "Why" }) { id }`
    const first = await run(asker, asking)
    await run(owner, `dmsRejectRequest(id: ${first.id}, responseNote: "No") { __typename }`)
    expect((await read(first)).status).toBe('rejected')
    const second = await run(asker, asking)
    await run(
      owner,
      `updateAccessRequest(id: ${second.id}, data: { status: approved, requestedLevel: view, duration: _7d }) { id }`,
    )
    expect(await read(second)).toMatchObject(lowered)
    await run(
      owner,
      `createAccessPermission(data: { node: ${doc.id}, user: ${asker.id}, level: download }) { id }`,
    )
    expect((await asker.download(doc)).status).toBe(200)
  })
})

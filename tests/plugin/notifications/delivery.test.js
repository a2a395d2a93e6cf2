import { runSweeps } from 'payload-plugin-chancery'

import { ok } from '../../support/client.js'
import { useSiteWithMail } from '../../support/siteWithMail.js'
import { eventually, inDays } from '../../support/time.js'
import { betweenTries, HELD_MS, whileNoWorkerRuns } from '../../support/worker.js'

const { site, mail } = useSiteWithMail({ companyName: 'Acme & Sons' })
let owner, asker, cabinet

beforeEach(async () => {
  ;[owner, asker] = [await site.member(), await site.member()]
  cabinet = await site.admin.add('cabinet', null, { owner: owner.id })
})

const deliveryTo = (person, expected) =>
  eventually(async () => {
    const { docs } = ok(
      await site.admin.get('/deliveries', {
        'where[user][equals]': person.id,
        'where[channel][equals]': 'email',
        'where[message][like]': 'request.',
      }),
    )
    expect(docs).toMatchObject([expected])
    return docs[0]
  })
const skipTheWait = () =>
  site.sql(`update deliveries set due_at = now() where status in ('queued', 'sending')`)

test("people's text stays text in the subject, the body and the headers", async () => {
  const name = "O'Neil & <b>Co</b> {{email}}"
  ok(await owner.change(cabinet, { name: 'Plan\r\nBcc: thief@example.com' }))
  ok(
    await (
      await site.member({}, { name })
    ).ask(cabinet, { justification: '<script>alert(1)</script> 報告' }),
  )

  const { subject, html, text, recipients, headers } = await mail.waitFor(owner)
  expect(subject).toBe(`${name} asks for access to "Plan Bcc: thief@example.com"`)
  expect([recipients, headers.has('bcc')]).toEqual([[owner.email], false])
  expect(html).not.toMatch(/<b>|<script>/)
  for (const part of [name, '<script>alert(1)</script> 報告', 'Acme & Sons'])
    expect(text).toContain(part)
})

test('a rejection and a reminder arrive with what they are about', async () => {
  const request = ok(await asker.ask(cabinet)).doc
  ok(await owner.answer(request, 'reject', { responseNote: 'Ask HR' }))
  expect((await mail.waitFor(asker, /rejected/)).text).toContain('Ask HR')
  await owner.grant(cabinet, asker, 'print', { expiresAt: inDays(1) })
  expect((await mail.waitFor(asker, /ends soon/)).text).toMatch(
    /Your print access to cabinet ends on \d+ \w+ \d{4}/,
  )
})

test('451 and then 250 is delivered once, and the first retry is due within 30 seconds', async () => {
  mail.refusals.set(owner.email, [451])
  const { dueAt, updatedAt } = await betweenTries(site, async () => {
    ok(await asker.ask(cabinet))
    return deliveryTo(owner, {
      status: 'queued',
      attempts: 1,
      reason: expect.stringContaining('451'),
    })
  })
  expect(Date.parse(dueAt) - HELD_MS - Date.parse(updatedAt)).toBeLessThan(30_000)
  await deliveryTo(owner, { status: 'sent', attempts: 2, reason: null })
  expect(mail.mailTo(owner)).toHaveLength(1)
})

test('550 fails that delivery alone', async () => {
  const deputy = await site.member()
  await owner.grant(cabinet, deputy, 'admin')
  mail.refusals.set(owner.email, [550])
  ok(await asker.ask(cabinet))
  await deliveryTo(owner, { status: 'failed', reason: expect.stringContaining('550') })
  await deliveryTo(deputy, { status: 'sent' })
})

test('mail waits for a server that is down, however long that takes', async () => {
  await mail.stop()
  const refused = { status: 'queued', reason: expect.stringContaining('ECONNREFUSED') }
  await betweenTries(site, async () => {
    ok(await asker.ask(cabinet))
    await deliveryTo(owner, { ...refused, attempts: 1 })
    await site.sql(`update deliveries set created_at = now() - interval '10 days', due_at = now()`)
    await deliveryTo(owner, { ...refused, attempts: 2 })
  })
  await mail.restart()
  await skipTheWait()
  await deliveryTo(owner, { status: 'sent' })
})

test('what a dead worker had claimed is sent again, under the same Message-ID', async () => {
  ok(await asker.ask(cabinet))
  const { id } = await deliveryTo(owner, { status: 'sent' })
  await site.sql(`update deliveries set status = 'sending', due_at = now() where id = $1`, [id])
  await deliveryTo(owner, { status: 'sent', attempts: 2 })
  const [first, second] = mail.mailTo(owner)
  expect(second.messageId).toBe(first.messageId)
})

test("dropping the queue's schema fails no write and loses no mail", async () => {
  await site.sql('drop schema chancery_queue cascade')
  ok(await asker.ask(cabinet))
  await deliveryTo(owner, { status: 'sent' })
})

test('someone who lost access, or was suspended, before their turn is told nothing', async () => {
  const deputy = await site.member()
  const grant = await owner.grant(cabinet, deputy, 'admin')
  await whileNoWorkerRuns(site, async () => {
    ok(await asker.ask(cabinet))
    ok(await owner.delete(`/access-permissions/${grant.id}`))
    ok(await site.admin.patch(`/users/${owner.id}`, { chancery: { status: 'suspended' } }))
  })
  await deliveryTo(deputy, { status: 'skipped', reason: expect.stringContaining('access') })
  await deliveryTo(owner, { status: 'skipped', reason: expect.stringContaining('member') })
  expect(
    [...mail.mailTo(owner), ...mail.mailTo(deputy)].filter(({ subject }) =>
      subject.includes('asks'),
    ),
  ).toEqual([])
})

test('a share is told to those whom it names, once it starts, and never to the sharer', async () => {
  const role = await site.admin.create('roles', { name: 'Told' })
  const [holder, later] = [await site.member({ roles: [role.id] }), await site.member()]
  ok(
    await site.admin.patch(`/users/${owner.id}`, { name: 'Olive', chancery: { roles: [role.id] } }),
  )
  const startsAt = inDays(1)
  await owner.grant(cabinet, later, 'view', { startsAt })
  const grant = await owner.grant(cabinet, null, 'edit', { role: role.id })

  expect((await mail.waitFor(holder)).subject).toBe('Olive shared "cabinet" with you')
  await eventually(async () =>
    expect(await holder.inbox()).toMatchObject({
      unread: 1,
      items: [{ campaign: null, body: 'You have edit access.' }],
    }),
  )
  await runSweeps(site.payload)
  expect(
    await site.sql('select from deliveries where user_id = any($1)', [[owner.id, later.id]]),
  ).toEqual([])

  ok(await owner.delete(`/access-permissions/${grant.id}`))
  expect(await holder.inbox()).toMatchObject({ unread: 0, items: [] })
})

test('a share is told when it really starts, wherever its start was moved', async () => {
  const [sooner, later] = [await site.member(), await site.member()]
  const move = async (person, startsAt) => {
    const { id } = await owner.grant(cabinet, person, 'view', { startsAt: inDays(1) })
    return ok(await owner.patch(`/access-permissions/${id}`, { startsAt })).doc
  }
  const emailsFor = async ({ id }) => {
    await runSweeps(site.payload)
    return site.sql(`select from deliveries where channel = 'email' and user_id = $1`, [id])
  }
  const { id } = await move(later, inDays(2))
  await move(sooner, null)
  await mail.waitFor(sooner, /shared/)
  expect(await emailsFor(later)).toHaveLength(0)

  await site.sql('update access_permissions set starts_at = now() where id = $1', [id])
  await mail.waitFor(later, /shared/)
  for (const person of [sooner, later]) expect(await emailsFor(person)).toHaveLength(1)
})

test("an admin's edit of a system template is used, and a wrong one is refused", async () => {
  const [template] = ok(
    await site.admin.get('/notification-templates', { 'where[value][equals]': 'request_rejected' }),
  ).docs
  const edit = (data) => site.admin.patch(`/notification-templates/${template.id}`, data)
  expect((await edit({ subject: 'No to {{itme}}' })).body.errors[0].message).toContain('itme')
  ok(await edit({ subject: 'No to {{item}}' }))
  ok(await owner.answer(ok(await asker.ask(cabinet)).doc, 'reject', { responseNote: 'No' }))
  expect((await mail.waitFor(asker)).subject).toBe('No to cabinet')
})

test('a request that is rolled back owes no mail', async () => {
  const { payload } = site
  const transactionID = await payload.db.beginTransaction()
  const data = { node: cabinet.id, user: asker.id, justification: 'x' }
  await payload.create({ collection: 'access-requests', data, req: { transactionID } })
  await payload.db.rollbackTransaction(transactionID)
  expect(await site.sql('select from deliveries where user_id = $1', [owner.id])).toEqual([])
})

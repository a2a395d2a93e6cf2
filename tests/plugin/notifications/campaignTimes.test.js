import { runSweeps } from 'payload-plugin-chancery'

import { endOfQuietHours } from '../../../src/notifications/consent/quietHours.ts'
import { reaches, receiptOf, to } from '../../support/campaigns.js'
import { ok } from '../../support/client.js'
import { useSiteWithMail } from '../../support/siteWithMail.js'
import { eventually, inDays } from '../../support/time.js'

const { site, mail } = useSiteWithMail()
const read = async ({ id }) => ok(await site.admin.get(`/campaigns/${id}`))
const schedule = (data, sender = site.admin) =>
  sender.send({ ...to(site.admin), deliveryType: 'scheduled', scheduledAt: inDays(1), ...data })
const bringForward = ({ id }) =>
  site.sql('update campaigns set scheduled_at = now() where id = $1', [id])

test.each([
  ['2040-03-24T09:00', '2040-03-24T08:00:00.000Z'],
  ['2040-03-25T09:00', '2040-03-25T07:00:00.000Z'],
  ['2040-10-27 09:00:00', '2040-10-27T07:00:00.000Z'],
  ['2040-10-28T09:00', '2040-10-28T08:00:00.000Z'],
  ['2040-10-28T02:30', '2040-10-28T00:30:00.000Z'],
  ['2040-07-01T09:00:00-04:00', '2040-07-01T13:00:00.000Z'],
])('%s in Paris is %s', async (scheduledAt, instant) => {
  expect(
    await read(receiptOf(await schedule({ scheduledAt, timezone: 'Europe/Paris' }))),
  ).toMatchObject({ status: 'scheduled', scheduledAt: instant })
})

test.each([
  [
    { scheduledAt: '2040-03-25T02:30', timezone: 'Europe/Paris' },
    /does not exist in Europe\/Paris/,
  ],
  [{ scheduledAt: '2040-02-30T09:00Z' }, /does not exist/],
  [{ scheduledAt: '2040-03-25T09:00' }, /timezone: is required/],
  [{ scheduledAt: inDays(-1) }, /in the past/],
  [{ scheduledAt: null }, /scheduledAt: is required/],
  [{ expiresAt: inDays(0.5) }, /expiresAt: must be later/],
])('the times %j are refused', async (data, cause) => {
  const { status, body } = await schedule(data)
  expect([status, body.errors[0].message]).toEqual([400, expect.stringMatching(cause)])
})

test("a draft's wall-clock time follows its zone, and an instant does not", async () => {
  const { id } = receiptOf(
    await site.admin.post('/notifications/draft', {
      scheduledAt: '2040-07-01T09:00',
      expiresAt: '2040-07-05T09:00Z',
    }),
  )
  const sendDraft = (data) => site.admin.send({ ...to(site.admin), draftId: id, ...data })
  expect((await sendDraft()).body.errors[0].message).toContain('timezone: is required')
  ok(await site.admin.post('/notifications/draft', { draftId: id, timezone: 'Europe/Paris' }))
  expect((await read({ id })).scheduledAt).toBe('2040-07-01T07:00:00.000Z')
  ok(await sendDraft({ timezone: 'Asia/Tokyo' }))
  expect(await read({ id })).toMatchObject({
    status: 'scheduled',
    scheduledAt: '2040-07-01T00:00:00.000Z',
    expiresAt: '2040-07-05T09:00:00.000Z',
  })

  ok(await site.admin.patch(`/campaigns/${id}`, { scheduledAt: '2040-07-02T09:00Z' }))
  ok(await site.admin.patch(`/campaigns/${id}`, { timezone: 'Europe/Paris' }))
  expect((await read({ id })).scheduledAt).toBe('2040-07-02T09:00:00.000Z')
})

test('a campaign cannot be both scheduled and immediate', async () => {
  const campaign = receiptOf(await schedule())
  const { status, body } = await site.admin.patch(`/campaigns/${campaign.id}`, {
    status: 'scheduled',
    deliveryType: 'immediate',
  })
  expect([status, body.errors[0].message]).toEqual([400, expect.stringContaining('deliveryType')])
  expect(await site.admin.analytics(campaign)).toMatchObject({ status: 'scheduled', queued: 0 })
})

test('a scheduled campaign takes its audience and content when it starts, once, and then freezes them', async () => {
  const role = await site.admin.create('roles', { name: 'Late' })
  await site.admin.create('segments', {
    name: 'Late',
    value: 'late',
    criteria: { roles: [role.id] },
  })
  const template = await site.admin.create('notification-templates', {
    name: 'Late',
    value: 'late',
    subject: 'Old',
  })
  const early = await site.member({ roles: [role.id] })
  const campaign = receiptOf(
    await schedule({
      audienceType: 'segmented',
      userSegments: ['late'],
      selectedTemplate: 'late',
      emailSubject: '',
    }),
  )
  const late = await site.member({ roles: [role.id] })
  ok(await site.admin.patch(`/notification-templates/${template.id}`, { subject: 'New' }))
  await runSweeps(site.payload)
  expect(await site.admin.analytics(campaign)).toMatchObject({ status: 'scheduled', queued: 0 })

  await bringForward(campaign)
  await Promise.all([1, 2, 3].map(() => runSweeps(site.payload)))
  await reaches(site, campaign, { status: 'sent', sent: 2 })
  expect([early, late].flatMap(mail.mailTo).map(({ subject }) => subject)).toEqual(['New', 'New'])
  expect(
    (await site.admin.patch(`/campaigns/${campaign.id}`, { emailSubject: 'Too late' })).status,
  ).toBe(409)
})

test('a scheduled campaign fails, and says why, if its sender has lost the right', async () => {
  const role = await site.admin.create('roles', {
    name: 'Senders',
    capabilities: ['sendCampaigns'],
  })
  const campaign = receiptOf(await schedule({}, await site.member({ roles: [role.id] })))
  // An edit by host code does not make it the host's campaign.
  await site.payload.update({
    collection: 'campaigns',
    id: campaign.id,
    data: { priority: 'high' },
  })
  ok(await site.admin.patch(`/roles/${role.id}`, { capabilities: [] }))
  await bringForward(campaign)
  await reaches(site, campaign, {
    status: 'failed',
    statusReason: expect.stringContaining('may no longer'),
    queued: 0,
    sent: 0,
  })
})

test.each([
  ['Asia/Tokyo', '22:00', '07:00', '2040-01-10T12:59:59Z', undefined],
  ['Asia/Tokyo', '22:00', '07:00', '2040-01-10T13:00:00Z', '2040-01-10T22:00:00Z'],
  ['Asia/Tokyo', '22:00', '07:00', '2040-01-10T21:59:00Z', '2040-01-10T22:00:00Z'],
  ['Asia/Tokyo', '22:00', '07:00', '2040-01-10T22:00:00Z', undefined],
  ['Europe/Paris', '22:00', '07:00', '2040-03-24T22:00:00Z', '2040-03-25T05:00:00Z'],
  ['Europe/Paris', '12:00', '14:00', '2040-01-10T11:30:00Z', '2040-01-10T13:00:00Z'],
])('quiet hours in %s from %s to %s defer %s to %s', (timezone, start, end, now, until) => {
  expect(endOfQuietHours({ timezone, quietHours: { start, end } }, Date.parse(now))).toBe(
    until && Date.parse(until),
  )
})

test('quiet hours defer a real message to 07:00 in Tokyo, and only expiry drops it', async () => {
  const HOUR = 3_600_000
  const tokyoClock = (time) => new Date(time + 9 * HOUR).toISOString().slice(11, 16)
  // They begin a minute ago and end at 07:00, or at 08:00 if that is about to pass.
  const end = tokyoClock(Date.now() + 300_000).startsWith('07:0') ? '08:00' : '07:00'
  const person = await site.member()
  const setQuietHours = async (quietHours) =>
    ok(await person.put('/notifications/preferences', { timezone: 'Asia/Tokyo', quietHours }))
  await setQuietHours({ start: tokyoClock(Date.now() - 60_000), end })

  const [deferred, expiring, urgent] = [
    receiptOf(await site.admin.send(to(person))),
    // One that has expired by the time it arrives is refused, and queues nothing.
    await eventually(async () => {
      const expiresAt = new Date(Date.now() + 4000).toISOString()
      return receiptOf(await site.admin.send({ ...to(person), expiresAt }))
    }),
    receiptOf(await site.admin.send({ ...to(person), respectDoNotDisturb: false })),
  ]
  await reaches(site, urgent, { sent: 1 })
  await reaches(site, expiring, {
    skipped: 1,
    byReason: [{ reason: expect.stringContaining('expired') }],
  })
  const [{ due_at: due, attempts }] = await site.sql(
    'select due_at, attempts::int from deliveries where campaign_id = $1',
    [deferred.id],
  )
  expect([tokyoClock(due.getTime()), due - Date.now() < 24 * HOUR, attempts]).toEqual([
    end,
    true,
    0,
  ])

  await setQuietHours(null)
  await reaches(site, deferred, { status: 'sent', sent: 1 })
})

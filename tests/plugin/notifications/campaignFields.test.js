import { getChancery } from 'payload-plugin-chancery'

import { receiptOf } from '../../support/campaigns.js'
import { ok, outcome } from '../../support/client.js'
import { useSite } from '../../support/site.js'
import { inDays } from '../../support/time.js'

const fields = [{ type: 'row', fields: [{ name: 'scheduledOn', type: 'text' }] }]
const site = useSite({ plugin: { extend: { campaigns: { fields } } }, db: { push: true } })

const whole = {
  title: 'News',
  category: 'marketing',
  channels: ['inApp'],
  audienceType: 'all',
  pushBody: 'Hi',
}
const count = async () => (await site.sql('select from campaigns')).length
const post = (more, path = '/notifications') => site.admin.post(path, { ...whole, ...more })

test.each([
  ...[
    ...['scheduledFor', 'scheduleAt', 'scheduled_at', 'sendAt', 'ScheduledAt', 'schedueldAt'],
    ...['sheduledAt', 'schedule', 'scheduledTime', 'send_at', 'deliverAt'],
  ].map((name) => [name, 'scheduledAt']),
  ...['specificUser', 'specific_users', 'recipients', 'userIds'].map((name) => [
    name,
    'specificUsers',
  ]),
  ...['userSegment', 'segments', 'usersSegments'].map((name) => [name, 'userSegments']),
  ...['nodeId', 'Node', 'ndoe'].map((name) => [name, 'node']),
  ['userStatuses', 'userStatus'],
  ['registrationPeroid', 'registrationPeriod'],
  ['respectDoNotDisturbe', 'respectDoNotDisturb'],
])('%s is refused, in favour of %s', async (name, meant) => {
  const { status, body } = await post({ [name]: inDays(1), [meant]: null })
  expect([status, body.errors[0].message]).toEqual([
    400,
    `There is no field "${name}". Did you mean "${meant}"?`,
  ])
})

test('every door refuses a near miss, and writes nothing', async () => {
  const { id } = receiptOf(await post({}, '/notifications/draft'))
  const before = await count()
  const miss = { scheduledFor: inDays(1) }
  const responses = [
    await post(miss),
    await post({ ...miss, draftId: id }),
    await post(miss, '/notifications/draft'),
    await post({ userSegment: 'new_users' }, '/notifications/audience-preview'),
    await post({ ...miss, status: 'sending' }, '/campaigns'),
    await site.admin.patch(`/campaigns/${id}`, { ...miss, status: 'sending' }),
  ]
  expect(responses.map(outcome)).toEqual(Array(6).fill('400 input.invalid'))
  const bulk = await site.admin.patch(`/campaigns?where[id][equals]=${id}`, {
    ...miss,
    status: 'sending',
  })
  expect(bulk.status).toBeGreaterThanOrEqual(400)

  const { notify, notifications } = getChancery(site.payload)
  const data = { ...whole, ...miss }
  for (const call of [
    () => notify(data),
    () => notifications.send(site.admin.id, data),
    () => site.payload.create({ collection: 'campaigns', data: { ...data, status: 'sending' } }),
  ])
    await expect(call()).rejects.toThrow('Did you mean "scheduledAt"')
  expect([await count(), await site.sql('select from deliveries')]).toEqual([before, []])
})

test('a stranger is refused before their fields are looked at', async () => {
  expect((await site.anonymous.post('/notifications', { sendAt: inDays(1) })).status).toBe(401)
})

test('any other unknown field passes, and is named at every door', async () => {
  const other = { note: 'x', scheduledBy: 'me', scheduledFor: 'x', scheduledAt: inDays(1) }
  const named = ['note', 'scheduledBy', 'scheduledFor'].map(
    (name) => `The unknown field "${name}" was ignored.`,
  )
  const answers = [
    receiptOf(await post(other)),
    receiptOf(await post(other, '/notifications/draft')),
    receiptOf(await post(other, '/notifications/audience-preview')),
    ok(await post(other, '/campaigns')).doc,
    ok(await post({ ...other, status: 'sending' }, '/campaigns')).doc,
    await getChancery(site.payload).notify({ ...whole, ...other }),
  ]
  expect(answers.map(({ warnings }) => warnings)).toEqual(Array(6).fill(named))

  const mended = ok(await site.admin.patch(`/campaigns/${answers[4].id}`, { title: 'New' })).doc
  expect(mended).toMatchObject({ status: 'scheduled', warnings: [] })
})

test("a host's own field is no near miss, and a record can be written back as it was read", async () => {
  expect(receiptOf(await post({ scheduledOn: 'Mondays' })).warnings).toEqual([])
  const { doc } = ok(await post({ scheduledOn: 'Mondays' }, '/campaigns?depth=0'))
  expect(ok(await site.admin.patch(`/campaigns/${doc.id}`, doc)).doc).toMatchObject({
    scheduledOn: 'Mondays',
    warnings: null,
  })
})

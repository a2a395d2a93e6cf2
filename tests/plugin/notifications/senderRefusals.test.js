import { randomUUID } from 'node:crypto'

import { refusalFrom } from '../../../src/notifications/channels/smtpRefusals.ts'
import {
  addCrowd,
  hurriedTo,
  reaches,
  receiptOf,
  skipTheWait,
  to,
} from '../../support/campaigns.js'
import { ok } from '../../support/client.js'
import { useSiteWithMail } from '../../support/siteWithMail.js'
import { eventually } from '../../support/time.js'

const { site, mail } = useSiteWithMail()
const send = async (data) => receiptOf(await site.admin.send(data))
const crowdOf = (size) => addCrowd(site, `c${randomUUID().slice(0, 8)}`, size)
const held = async () =>
  ok(await site.admin.get('/dms/status')).warnings.filter(({ code }) => code === 'channel.held')
const unlisted = (address) =>
  `554 5.7.0 Tenant allowance spent for <${address}>, ref ${randomUUID()} ${address.slice(0, -12)}`

const waits = (campaign, counts, why = 'Tenant allowance spent') =>
  reaches(site, campaign, {
    status: 'sending',
    failed: 0,
    statusReason: expect.stringContaining(why),
    ...counts,
  })

/** Takes `quota.left` messages, and refuses the rest at this stage. */
function limitAt(stage, left, answer = unlisted) {
  const quota = { left }
  mail.behaviour.refuse = (at, address) => at === stage && quota.left-- <= 0 && answer(address)
  return quota
}

afterEach(async () => {
  delete mail.behaviour.refuse
  await site.sql(`update deliveries set status = 'skipped' where status = 'queued';
                  delete from email_suppressions; delete from chancery_channels`)
})

test.each([
  ['554 5.2.0 STOREDRV.Submission.Exception:SubmissionQuotaExceededException', 'sending limit'],
  ['554 5.2.0 STOREDRV.Submission.Exception:OutboundSpamException', 'blocked'],
  ['554 5.2.252 SendAsDenied', 'send from that address'],
  ['554 5.2.2 mailbox full; STOREDRV.Submission.Exception', 'own mailbox'],
  ['554 Message rejected: Email address is not verified', 'send from that address'],
  ['550 The from address does not match a verified Sender Identity', 'send from that address'],
])('"%s" concerns the sender, even for one recipient', (answer, cause) => {
  const error = { command: 'DATA', responseCode: Number.parseInt(answer) }
  expect(refusalFrom(Object.assign(new Error(answer), error))).toMatchObject({
    status: 'unavailable',
    cause: expect.stringContaining(cause),
  })
})

test('a known quota holds the campaign, and the system status says so', async () => {
  const { audience } = await crowdOf(12)
  const quota = limitAt('DATA', 0, () => '554 5.2.0 SubmissionQuotaExceededException')
  const campaign = await send(audience)
  await waits(campaign, { queued: 12 }, 'sending limit')
  expect(await held()).toMatchObject([{ message: expect.stringContaining('sending limit') }])
  quota.left = Infinity
  await hurriedTo(site, campaign, { status: 'sent', sent: 12 })
})

test('an unlisted refusal holds a campaign, which says why and goes on by itself', async () => {
  const { people, audience } = await crowdOf(30)
  const quota = limitAt('DATA', 0)
  const campaign = await send(audience)
  const { statusReason } = await waits(campaign, { queued: 30 })
  expect(statusReason).toMatch(/\(554 5\.7\.0 Tenant allowance spent for ref\)/)
  expect(await held()).toMatchObject([{ message: expect.stringContaining('554 5.7.0') }])

  quota.left = Infinity
  await reaches(site, campaign, { status: 'sent', sent: 30, statusReason: null })
  expect([people.flatMap(mail.mailTo).length, await held()]).toEqual([30, []])
})

test.each([
  ['RCPT TO', 2, 0],
  ['DATA', 2, 0],
  ['DATA', 6, 3],
  ['RCPT TO', 40, 15],
  ['MAIL FROM', 12, 5],
])('at %s, %i recipients lose nothing to a quota of %i', async (stage, size, left) => {
  const { people, audience } = await crowdOf(size)
  const quota = limitAt(stage, left)
  const campaign = await send(audience)
  await waits(campaign, { sent: left }, '554')
  quota.left = Infinity
  await hurriedTo(site, campaign, { status: 'sent', sent: size })
  expect(people.flatMap(mail.mailTo)).toHaveLength(size)
})

test('a quota that comes back a little at a time fails nobody', async () => {
  const { audience } = await crowdOf(32)
  const quota = limitAt('DATA', 4)
  const campaign = await send(audience)
  for (let sent = 4; sent < 32; sent += 7) {
    await hurriedTo(site, campaign, { sent, failed: 0 })
    quota.left = 7
  }
  await hurriedTo(site, campaign, { status: 'sent', sent: 32 })
})

test('messages that failed one by one are queued again once the run shows', async () => {
  const quota = limitAt('DATA', 0, (address) => `550 Plan lapsed, ${address}`)
  const campaigns = []
  for (const status of ['failed', 'failed', 'sending']) {
    campaigns.push(await send(to(await site.member())))
    await reaches(site, campaigns.at(-1), { status })
  }
  for (const campaign of campaigns) await waits(campaign, { queued: 1 }, 'Plan lapsed')
  quota.left = Infinity
  for (const campaign of campaigns) await hurriedTo(site, campaign, { status: 'sent', sent: 1 })
})

test('an unlisted 4xx for everyone is told too', async () => {
  const quota = limitAt('RCPT TO', 0, () => '451 4.3.2 Credit used up')
  const campaign = await send((await crowdOf(4)).audience)
  await waits(campaign, { queued: 4 }, 'Credit used up')
  quota.left = Infinity
  await hurriedTo(site, campaign, { status: 'sent', sent: 4 })
})

test.each([
  ['550 5.1.1 <records@example.com>: User unknown'],
  ['550 5.1.1 Unknown user as sender'],
])('"%s" suppresses no recipient', async (answer) => {
  limitAt('RCPT TO', 0, () => answer)
  await waits(await send((await crowdOf(3)).audience), { queued: 3 }, '5.1.1')
  expect(await site.sql('select from email_suppressions')).toEqual([])
})

test.each([
  ['RCPT TO', '550 5.1.1 User unknown, returned to sender', 12],
  ['RCPT TO', '550 Requested action not taken: mailbox unavailable', 0],
  ['DATA', '552 5.3.4 Message too big', 0],
])('at %s, "%s" for everyone fails them all', async (stage, answer, suppressed) => {
  limitAt(stage, 0, () => answer)
  const campaign = await send((await crowdOf(12)).audience)
  await reaches(site, campaign, { status: 'failed', failed: 12, statusReason: null })
  expect(await site.sql('select from email_suppressions')).toHaveLength(suppressed)
})

test('unlisted refusals among successes fail only those recipients', async () => {
  const { people, audience } = await crowdOf(12)
  for (const at of [1, 2, 5]) mail.refusals.set(people[at].email, Array(9).fill('550 Not here'))
  await reaches(site, await send(audience), { status: 'sent', sent: 9, failed: 3 })
})

test("a message that is refused for its content holds up nobody else's", async () => {
  mail.behaviour.refuse = (_stage, _address, message) =>
    message?.subject === 'Casino' && '554 5.7.1 Score too high'
  const { audience } = await crowdOf(100)
  const refused = await send({ ...audience, emailSubject: 'Casino', priority: 'critical' })
  await waits(refused, { queued: 100 }, 'Score too high')
  const other = await send({ ...(await crowdOf(30)).audience, priority: 'low' })
  await reaches(site, other, { status: 'sent', sent: 30, statusReason: null })
  const untried = `select from deliveries where campaign_id = $1 and attempts = 0`
  expect((await site.sql(untried, [refused.id])).length).toBeGreaterThan(0)
})

test('those who stay refused while other mail keeps getting through fail in the end', async () => {
  const { people, audience } = await crowdOf(2)
  for (const { email } of people) mail.refusals.set(email, Array(50).fill('550 Gone fishing'))
  const campaign = await send(audience)
  await waits(campaign, { queued: 2 }, 'Gone fishing')
  await eventually(async () => {
    const other = await site.member()
    await send(to(other))
    await mail.waitFor(other)
    await skipTheWait(site)
    expect(await site.admin.analytics(campaign)).toMatchObject({ status: 'failed', failed: 2 })
  })
})

import { hurriedTo, reaches, receiptOf, to } from '../../support/campaigns.js'
import { ok } from '../../support/client.js'
import { ANSWERS, startPushServer } from '../../support/pushServer.js'
import { useSite } from '../../support/site.js'
import { eventually } from '../../support/time.js'
import { betweenTries } from '../../support/worker.js'

let push
const texts = []
const sms = {
  name: 'sms',
  async send({ recipient, content }) {
    texts.push([recipient.email, content.body])
    if (texts.length === 1) throw new Error('The gateway hiccuped')
    return { status: 'sent' }
  },
}
const answers = []
const fax = { name: 'fax', send: async () => answers.shift() }
const site = useSite(async () => {
  push = await startPushServer()
  return { plugin: { worker: true, firebase: { app: push.app }, channels: [sms, fax] } }
})
afterAll(() => push.stop())

const send = async (data) =>
  receiptOf(
    await site.admin.send({ channels: ['push'], pushTitle: 'Title', pushBody: 'Body', ...data }),
  )
const tokensOf = async ({ id }) =>
  (await site.sql('select token from chancery_devices where user_id = $1 order by 1', [id])).map(
    ({ token }) => token,
  )
const pushesTo = (token) => push.received.filter((message) => message.token === token)

async function memberWith(...tokens) {
  const member = await site.member({}, { name: "O'Neil & Co" })
  for (const token of tokens)
    ok(await member.post('/notifications/devices', { token, platform: 'android' }))
  return member
}

test('a wrong project id drops no token and fails nobody, until it is put right', async () => {
  const member = await memberWith('first', 'second')
  push.projectId = 'another'
  const campaign = await send(to(member))
  await reaches(site, campaign, {
    status: 'sending',
    queued: 1,
    statusReason: expect.stringContaining('project'),
  })
  expect(await tokensOf(member)).toEqual(['first', 'second'])
  push.projectId = 'site'
  await hurriedTo(site, campaign, { status: 'sent', sent: 1 })
})

test('a push arrives as typed on each device, and a dead token is dropped', async () => {
  const [member, gone, without] = [
    await memberWith('alive', 'dead'),
    await memberWith('only'),
    await memberWith(),
  ]
  for (const token of ['dead', 'only']) push.refusals.set(token, [ANSWERS.dead])
  const content = {
    pushTitle: 'For {{name}}',
    pushBody: '<b>1 < 2</b>',
    pushImageUrl: 'https://example.com/a.png',
    callToActionUrl: 'https://example.com/?a=1&b=2',
  }
  await reaches(site, await send({ ...to(member, gone, without), ...content }), {
    status: 'sent',
    sent: 1,
    failed: 1,
    skipped: 1,
  })
  expect(pushesTo('alive')).toMatchObject([
    {
      notification: { title: "For O'Neil & Co", body: '<b>1 < 2</b>', image: content.pushImageUrl },
      data: { url: content.callToActionUrl },
    },
  ])
  expect([await tokensOf(member), await tokensOf(gone)]).toEqual([['alive'], []])
})

test('429 and 500 are retried, and a refused message drops no token', async () => {
  const members = [
    await memberWith('tooFast'),
    await memberWith('broken'),
    await memberWith('badMessage'),
  ]
  for (const token of ['tooFast', 'broken', 'badMessage'])
    push.refusals.set(token, [ANSWERS[token]])
  await hurriedTo(site, await send(to(...members)), { status: 'sent', sent: 2, failed: 1 })
  expect([
    pushesTo('tooFast').length,
    pushesTo('broken').length,
    await tokensOf(members[2]),
  ]).toEqual([1, 1, ['badMessage']])
})

test('a long push is cut to what FCM takes', async () => {
  await reaches(
    site,
    await send({
      ...to(await memberWith('long')),
      pushBody: '{{text}}',
      variables: { text: '😀'.repeat(3000) },
    }),
    { sent: 1 },
  )
  const [message] = pushesTo('long')
  expect([
    Buffer.byteLength(JSON.stringify(message)) < 4096,
    message.notification.body.isWellFormed(),
  ]).toEqual([true, true])
})

test('a device belongs to whoever registered it last, and only they remove it', async () => {
  const [former, current] = [await memberWith('shared'), await memberWith('shared')]
  ok(await former.delete('/notifications/devices', { token: 'shared' }))
  expect([await tokensOf(former), await tokensOf(current)]).toEqual([[], ['shared']])
  ok(await current.delete('/notifications/devices?token=shared'))
  expect(await tokensOf(current)).toEqual([])
})

test('a system message is pushed to those with a device, and is in the inbox', async () => {
  const owner = await memberWith('owner')
  const cabinet = await site.admin.add('cabinet', null, { owner: owner.id })
  ok(await (await site.member({}, { name: 'Ash' })).ask(cabinet))
  await reaches(site, await send({ ...to(owner), channels: ['push', 'inApp'] }), {
    status: 'sent',
    sent: 2,
  })
  const title = 'Ash asks for access to "cabinet"'
  await eventually(async () => {
    expect(pushesTo('owner').map(({ notification }) => notification.title)).toContain(title)
    expect((await owner.inbox()).items.map((item) => item.title)).toContain(title)
  })
})

test("the inbox is each member's own, and keeps count of what is unread", async () => {
  const [member, other] = [await memberWith(), await memberWith()]
  const campaigns = []
  for (const pushTitle of ['First', 'Second']) {
    campaigns.push(
      await send({
        ...to(member),
        channels: ['inApp'],
        pushTitle,
        pushBody: '',
        emailContent: '<p>Dear {{name}}</p>',
      }),
    )
    await reaches(site, campaigns.at(-1), { sent: 1 })
  }
  const { items, unread } = await member.inbox()
  expect([unread, items]).toMatchObject([
    2,
    [
      { title: 'Second', body: "Dear O'Neil & Co", read: false, campaign: campaigns[1].id },
      { title: 'First' },
    ],
  ])

  expect(
    receiptOf(await other.post('/notifications/inbox/read', { ids: [items[0].id] })),
  ).toMatchObject({ items: [], unread: 0 })
  expect(
    receiptOf(await member.post('/notifications/inbox/read', { ids: [items[1].id] })).unread,
  ).toBe(1)
  expect((await member.inbox({ unread: true })).items).toMatchObject([{ title: 'Second' }])
  expect(receiptOf(await member.post('/notifications/inbox/read')).unread).toBe(0)
  expect((await site.admin.analytics(campaigns[0])).opened).toBe(1)
})

test("the host's own channel is retried if it throws, and one that is not set up is skipped with a warning", async () => {
  const member = await memberWith()
  const campaign = await send({
    ...to(member),
    channels: ['sms', 'email'],
    pushBody: 'Hi {{name}}',
  })
  expect(campaign.warnings).toEqual([expect.stringContaining('email channel is not set up')])
  await hurriedTo(site, campaign, {
    status: 'sent',
    byChannel: [
      { channel: 'email', sent: 0, skipped: 1 },
      { channel: 'sms', sent: 1 },
    ],
  })
  expect(texts).toEqual(Array(2).fill([member.email, "Hi O'Neil & Co"]))
})

test.each([[undefined], [{ status: 'delivered' }], [{ status: 'failed' }]])(
  "the answer %j from the host's own channel fails that delivery, and the next is sent",
  async (answer) => {
    answers.push(answer, { status: 'sent' })
    const campaign = await send({
      ...to(await memberWith(), await memberWith()),
      channels: ['fax'],
    })
    await reaches(site, campaign, { status: 'sent', sent: 1, failed: 1 })
  },
)

test("an outage of the host's own channel does not show what it said of a recipient", async () => {
  answers.push({ status: 'unavailable', reason: 'No line to 555 0100' }, { status: 'sent' })
  const campaign = await betweenTries(site, async () => {
    const held = await send({ ...to(await memberWith()), channels: ['fax'] })
    await reaches(site, held, {
      statusReason: 'Held until fax works again: The provider is down, or refuses the sender.',
    })
    return held
  })
  await hurriedTo(site, campaign, { status: 'sent' })
})

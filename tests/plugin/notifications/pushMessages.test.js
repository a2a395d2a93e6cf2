import { randomUUID } from 'node:crypto'

import { receiptOf, to } from '../../support/campaigns.js'
import { ok } from '../../support/client.js'
import { ANSWERS, startPushServer } from '../../support/pushServer.js'
import { useSite } from '../../support/site.js'
import { eventually, inDays } from '../../support/time.js'

let push
const site = useSite(async () => {
  push = await startPushServer()
  const config = { serverURL: 'https://site.test' }
  return { plugin: { worker: true, firebase: { app: push.app } }, config }
})
afterAll(() => push.stop())

const send = async (data) =>
  receiptOf(
    await site.admin.send({ channels: ['push'], pushTitle: 'Title', pushBody: 'Body', ...data }),
  )

async function device(platform = 'android', ...answers) {
  const member = await site.member({}, { name: 'Jö & Co' })
  const token = randomUUID().padEnd(163, 'x')
  ok(await member.post('/notifications/devices', { token, platform }))
  push.refusals.set(token, answers)
  return { id: member.id, email: member.email, token }
}

async function pushed(content, platform) {
  const target = await device(platform)
  await send({ ...to(target), ...content })
  return eventually(() => {
    const message = push.received.find(({ token }) => token === target.token)
    expect(message).toBeDefined()
    return message
  })
}

const triedOnce = ({ id }) =>
  eventually(async () => {
    const rows = await site.sql(
      `select status, extract(epoch from due_at - updated_at)::int as wait from deliveries
       where user_id = $1 and attempts = 1 and status <> 'sending'`,
      [id],
    )
    expect(rows).toHaveLength(1)
    return rows[0]
  })

test.each([
  ['https://x.example/R&D plan/Köln.png?a=b c&d=ü', '/R%26D%20plan/K%C3%B6ln.png?a=b%20c&d=%C3%BC'],
  ['https://x.example/K%C3%B6ln%20%26 100%.png', '/K%C3%B6ln%20%26%20100%25.png'],
  ['https://x.example/{{file}}/{{name}}.png', '/a%20%26%20%5Bb%5D/J%C3%B6%20%26%20Co.png'],
  ['https://x.example/fetch/https://y.example/a.png', '/fetch/https://y.example/a.png'],
])('the picture %s is encoded once', async (pushImageUrl, path) => {
  const { notification } = await pushed({ pushImageUrl, variables: { file: 'a & [b]' } })
  expect(notification.image).toBe(`https://x.example${path}`)
})

test('a picture whose address is none is refused', async () => {
  const response = await site.admin.send({
    ...to(await device()),
    pushImageUrl: 'https://my site/a.png',
  })
  expect([response.status, response.body.errors[0].message]).toEqual([
    400,
    expect.stringMatching(/^pushImageUrl/),
  ])
})

test.each([
  ['a tracked link', 1900, 'android', /\/click\//],
  ['a tracked link for a browser', 1900, 'web', /\/click\//],
  ['a link that fits only untracked', 3200, 'android', /^https:\/\/x\.example\/a{3200}$/],
  ['a link that cannot fit', 7000, 'android', /^none$/],
])('a push with %s stays within 4,096 bytes', async (_name, length, platform, link) => {
  const content = {
    pushTitle: '題'.repeat(200),
    pushBody: '{{text}}',
    callToActionUrl: 'https://x.example/{{path}}',
    variables: { text: '"😀"\n'.repeat(400), path: 'a'.repeat(length) },
    enableTracking: true,
    expiresAt: inDays(1),
  }
  const message = await pushed(content, platform)
  expect(Buffer.byteLength(JSON.stringify({ message }))).toBeLessThanOrEqual(4096)
  expect(message.notification).toEqual({
    title: expect.stringMatching(/^題+…$/),
    body: expect.stringMatching(/^"😀"[^]+…$/),
  })
  const kept = platform === 'web' ? message.webpush.fcmOptions.link : message.data.url
  expect(kept ?? 'none').toMatch(link)
})

test.each([
  ['https://x.example/a', 'https://x.example/a'],
  [null, 'https://site.test/'],
  ['http://x.example/a', undefined],
])('a click on a web push for %s opens %s', async (callToActionUrl, link) => {
  const { webpush, data } = await pushed({ callToActionUrl }, 'web')
  expect([webpush.fcmOptions?.link, data.url ?? null]).toEqual([link, callToActionUrl])
})

test.each([
  ['critical', 1, 86_400, ['high', '10', 'high']],
  ['low', 90, 28 * 86_400, ['normal', '5', 'low']],
])('priority %s and an expiry in %i days are passed on', async (priority, days, ttl, words) => {
  const expiresAt = inDays(days)
  const { android, apns, webpush } = await pushed({ priority, expiresAt })
  expect([android.priority, apns.headers['apns-priority'], webpush.headers.Urgency]).toEqual(words)
  expect(apns.headers['apns-expiration']).toBe(String(Math.floor(Date.parse(expiresAt) / 1000)))
  expect(android.ttl).toBe(`${webpush.headers.TTL}s`)
  expect(Number(webpush.headers.TTL)).toBeCloseTo(ttl, -3)
})

test('a malformed token is dropped, and none for a bad payload', async () => {
  const invalid = (more) => device('ios', [400, { status: 'INVALID_ARGUMENT', ...more }])
  const about = (field) => ({ details: [{ fieldViolations: [{ field }] }] })
  const devices = [
    await invalid({ message: 'The registration token is not a valid FCM registration token' }),
    await invalid(about('message.token')),
    await invalid(about('message.android.ttl')),
    await invalid({ message: 'Message is too big' }),
  ]
  await send(to(...devices))
  for (const each of devices) expect((await triedOnce(each)).status).toBe('failed')
  expect(
    await site.sql(`select token from chancery_devices where platform = 'ios' order by user_id`),
  ).toEqual(devices.slice(2).map(({ token }) => ({ token })))
})

test('each 429 is retried when its own Retry-After says', async () => {
  const asking = (wait) => device('android', [...ANSWERS.tooFast, { 'Retry-After': wait }])
  const inAnHour = new Date(Date.now() + 3_600_000).toUTCString()
  const devices = [await asking('60'), await asking('900'), await asking(inAnHour)]
  await send(to(...devices))
  const waits = await Promise.all(devices.map(async (each) => (await triedOnce(each)).wait))
  expect(waits).toEqual([60, 900, expect.closeTo(3600, -3)])
})

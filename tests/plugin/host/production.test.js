// The reference host's middleware, in front of a site in this process.
import { createHmac } from 'node:crypto'
import { once } from 'node:events'
import http from 'node:http'

import { jest } from '@jest/globals'
import { GRAPHQL_POST } from '@payloadcms/next/routes'
import { runSweeps } from 'payload-plugin-chancery'
import supertest from 'supertest'

import { createApp } from '../../../server/app.ts'
import { recordBackupTime } from '../../../server/backup/siteRecords.ts'
import { fetchHandler } from '../../../server/fetchHandler.ts'
import { gracefulClose } from '../../../server/gracefulClose.ts'
import { guardedSite } from '../../../server/guardedSite.ts'
import { securityHeaders } from '../../../server/guards/securityHeaders.ts'
import { callerKey } from '../../../server/limits/callerKey.ts'
import { signInLimitHooks } from '../../../server/limits/signInLimit.ts'
import { loggerOptions } from '../../../server/monitoring/logger.ts'
import { readSettings } from '../../../server/settings.ts'
import { unsubscribeUrl } from '../../../src/notifications/tracking/addresses.ts'
import { to } from '../../support/campaigns.js'
import { clientFor, ok, outcome } from '../../support/client.js'
import { listenOnLoopback } from '../../support/ports.js'
import { useSite } from '../../support/site.js'
import { eventually } from '../../support/time.js'

const SITE = 'http://site.test'
const FRIEND = 'https://friend.test'
const OTHER = 'http://other.site.test'
const METRICS_TOKEN = 'the-token-for-metrics'
const bounceSecret = 'the secret of the provider'
const lines = []
const stops = []

function withSignInLimit(config) {
  const { hooks } = config.collections.find(({ slug }) => slug === 'users')
  hooks.beforeOperation.unshift(...signInLimitHooks.beforeOperation)
  hooks.afterOperation.push(...signInLimitHooks.afterOperation)
  return config
}

afterAll(() => Promise.all(stops.map((stop) => stop())))
const site = useSite({
  plugin: { bounceSecret },
  plugins: [withSignInLimit],
  config: {
    cors: [FRIEND],
    csrf: [FRIEND],
    logger: {
      options: loggerOptions({ LOG_LEVEL: 'info' }),
      destination: { write: (line) => lines.push(line) },
    },
  },
})

/** One more web server on the site's database. */
async function serve(env) {
  const { payload, databaseUrl: DATABASE_URL, directory: DATA_DIR } = site
  const settings = readSettings({ BASE_URL: SITE, DATABASE_URL, DATA_DIR, ...env })
  const pages = fetchHandler(SITE, GRAPHQL_POST(payload.config))
  const guarded = await guardedSite(payload, settings, pages)
  const app = createApp(settings.TRUST_PROXY, () => guarded, securityHeaders(settings))
  const server = http.createServer(app)
  await listenOnLoopback(server)
  stops.push(() => (server.close().closeAllConnections(), guarded.close()))
  const url = `http://127.0.0.1:${server.address().port}`
  return Object.assign(supertest(url), { url, server })
}

let web, admin, cabinet, doc, cookie
const makeLink = async (terms) =>
  new URL(
    ok(await admin.post(`/dms/documents/${doc.id}/links`, { level: 'download', ...terms })).url,
  ).pathname

beforeAll(async () => {
  web = await serve({ CORS_ORIGIN: FRIEND, METRICS_TOKEN })
  admin = clientFor(web.url, site.admin.token)
  cookie = `payload-token=${admin.token}`
  cabinet = await admin.add('cabinet')
  doc = ok(await admin.upload(cabinet, 'The terms')).doc
})

test('every answer has the security headers, and stricter ones stay', async () => {
  for (const path of ['/healthz', '/api/nodes', '/api/nothing']) {
    expect((await web.get(path)).headers).toMatchObject({
      'content-security-policy': "default-src 'none';frame-ancestors 'none'",
      'x-content-type-options': 'nosniff',
      'referrer-policy': 'same-origin',
    })
  }
  expect((await admin.get('/nodes')).headers['cache-control']).toBe('private, no-store')
  expect((await admin.download(doc)).headers['content-security-policy']).toBe(
    "default-src 'none'; sandbox",
  )
  expect((await web.get(await makeLink())).headers).toMatchObject({
    'content-security-policy': expect.stringMatching(/^default-src 'none'; style-src/),
    'referrer-policy': 'no-referrer',
  })
  const secure = await serve({ BASE_URL: 'https://site.test' })
  const hsts = async (server) => (await server.get('/healthz')).headers['strict-transport-security']
  expect([await hsts(web), await hsts(secure)]).toEqual([undefined, 'max-age=31536000'])
})

test('only a listed origin may read answers', async () => {
  for (const method of ['get', 'options']) {
    const allowed = async (origin) =>
      (await web[method]('/api/dms/items').set({ origin })).headers['access-control-allow-origin']
    expect([await allowed(FRIEND), await allowed(OTHER)]).toEqual([FRIEND, undefined])
  }
})

describe('a write with the session cookie', () => {
  const WRITES = {
    json: (server) => server.post('/api/nodes').send({ name: 'Made', kind: 'cabinet' }),
    form: (server) =>
      server
        .post('/api/nodes')
        .field('_payload', JSON.stringify({ name: 'Made', kind: 'cabinet' })),
    upload: (server) =>
      server
        .post('/api/dms/upload')
        .field('parent', cabinet.id)
        .attach('file', Buffer.from('x'), 'x.txt'),
    action: (server) => server.post(`/api/dms/documents/${doc.id}/links`).send({ level: 'view' }),
    user: (server) => server.patch(`/api/users/${site.admin.id}`).send({ name: 'Changed' }),
    graphql: (server) =>
      server
        .post('/api/graphql')
        .send({ query: 'mutation { createNode(data: { name: "Made", kind: cabinet }) { id } }' }),
  }
  async function accepted(server, headers) {
    const names = []
    for (const [name, write] of Object.entries(WRITES)) {
      const { status, body } = await write(server).set({ cookie, ...headers })
      if (status < 300 && !body.errors) names.push(name)
    }
    return names
  }
  const FORGED = [
    { origin: OTHER, 'sec-fetch-site': 'same-site' },
    { origin: OTHER },
    { origin: OTHER, authorization: 'Basic YTpi' },
    { origin: 'null' },
    { 'sec-fetch-site': 'same-site' },
    { 'sec-fetch-site': 'cross-site' },
  ]

  test('is taken only from this site and listed ones', async () => {
    for (const headers of FORGED)
      expect([headers, await accepted(web, headers)]).toEqual([headers, []])
    expect(await accepted(web, {})).toEqual([])
    for (const origin of [SITE, FRIEND])
      expect(await accepted(web, { origin })).toEqual(Object.keys(WRITES))
    for (const path of ['/api/users/login', '/admin', '/api/graphql'])
      expect(outcome(await web.post(path).set({ origin: OTHER }))).toBe('403 origin.refused')
  })

  test('is refused by the plugin itself, on a site with an empty csrf list', async () => {
    const { config } = site.payload
    const { csrf } = config
    const bare = supertest(site.url)
    config.csrf = []
    try {
      // Payload alone takes it.
      const post = await bare.post('/api/posts').set({ cookie, origin: OTHER }).send({})
      expect(post.status).toBe(201)
      for (const headers of FORGED)
        expect([headers, await accepted(bare, headers)]).toEqual([headers, []])
      for (const headers of [
        { origin: site.url },
        { origin: SITE, 'sec-fetch-site': 'same-origin' },
        { origin: OTHER, authorization: `JWT ${admin.token}` },
      ])
        expect(await accepted(bare, headers)).toEqual(Object.keys(WRITES))
    } finally {
      config.csrf = csrf
    }
  })

  test('is not needed for a link password, an unsubscribe or a bounce report', async () => {
    const foreign = { cookie, origin: 'null' }
    const link = await makeLink({ password: 'open sesame' })
    const unlocked = await web.post(link).set(foreign).type('form').send('password=open sesame')
    expect(unlocked.status).toBe(303)

    const reader = await site.member()
    ok(await admin.send(to(reader)))
    const [{ id }] = await site.sql('select id from deliveries where user_id = $1', [reader.id])
    const oneClick = web.post(new URL(unsubscribeUrl(site.payload, id)).pathname).set(foreign)
    expect((await oneClick.field('List-Unsubscribe', 'One-Click')).text).toContain(
      'You are unsubscribed',
    )

    const body = JSON.stringify({ email: 'gone@example.com', type: 'hard' })
    const signature = `sha256=${createHmac('sha256', bounceSecret).update(body).digest('hex')}`
    const report = web.post('/api/notifications/bounces').set(foreign).type('json')
    expect(outcome(await report.set('X-Chancery-Signature', signature).send(body))).toBe('200')
  })
})

test('a read keeps its session on plain HTTP, but not from a page of another site', async () => {
  const status = async (headers) =>
    (await web.get('/api/dms/items').set({ cookie, ...headers })).status
  expect(await status({})).toBe(200)
  expect(await status({ origin: OTHER })).toBe(401)
  expect(await status({ 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' })).toBe(401)
})

describe('limits', () => {
  const from = (address) => ({ 'x-forwarded-for': address })

  test('are shared between servers, and count the address that the proxy saw', async () => {
    const env = { RATE_LIMIT_MAX: '6', RATE_LIMIT_WINDOW: '60', TRUST_PROXY: 'true' }
    const servers = [await serve(env), await serve(env)]
    const ask = (n, address) => servers[n % 2].get('/api/nothing').set(from(address))
    const answers = await Promise.all(
      Array.from({ length: 10 }, (_, n) => ask(n, `198.51.100.${n}, 192.0.2.1`)),
    )
    const refusals = answers.filter(({ status }) => status === 429)
    expect(refusals.map(outcome)).toEqual(Array(4).fill('429 rate.limited'))
    expect(Number(refusals[0].headers['retry-after'])).toBeGreaterThan(3000)
    const { body } = await servers[0].get('/api/notifications/inbox').set(from('192.0.2.1'))
    expect(body).toMatchObject({ success: false, code: 'rate.limited' })
    expect((await ask(0, '192.0.2.2')).status).toBe(404)
    expect((await servers[0].get('/readyz').set(from('192.0.2.1'))).status).toBe(200)
  })

  test('hold a body to 32 MiB, unless it is an upload', async () => {
    const large = Buffer.alloc(33 * 1024 * 1024, 'large ')
    const post = (path, body) =>
      fetch(web.url + path, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body,
        duplex: 'half',
      })
    const withoutLength = (content) => new Blob([content]).stream()
    for (const path of ['/api/graphql', '/api/users/login', '/api/dms/upload']) {
      const answer = await post(path, large)
      expect([answer.status, (await answer.json()).code]).toEqual([413, 'input.too_large'])
    }
    await expect(post('/api/graphql', withoutLength(large))).rejects.toThrow('fetch failed')
    const small = await post('/api/graphql', withoutLength('{"query":"{ __typename }"}'))
    expect(await small.json()).toEqual({ data: { __typename: 'Query' } })
    large.write('fLaC\0\0\0\0')
    expect(ok(await admin.upload(cabinet, large, 'large.flac')).doc.fileSize).toBe(large.length)
  })

  test('believe no header without a proxy, and end with their window', async () => {
    await site.sql('delete from chancery_host.rate_limits')
    const server = await serve({ RATE_LIMIT_MAX: '1', RATE_LIMIT_WINDOW: '60' })
    let n = 0
    const status = async () => (await server.get('/api/nothing').set(from(`192.0.2.${n++}`))).status
    expect([await status(), await status()]).toEqual([404, 429])
    const clock = jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 61 * 60_000)
    expect(await status().finally(() => clock.mockRestore())).toBe(404)
    await site.sql('delete from chancery_host.rate_limits')
  })

  test('on sign-ins count a single sign-on that was begun and failed', async () => {
    const server = await serve({ SIGN_IN_LIMIT_MAX: '1', TRUST_PROXY: 'true' })
    const status = async (cookie) =>
      (await server.get('/api/users/oidc/callback').set({ cookie, ...from('192.0.2.60') })).status
    const begun = 'chancery-oidc=attempt'
    expect([await status('a=b'), await status(begun), await status(begun)]).toEqual([404, 404, 429])
    const login = server.post('/api/users/login').set(from('192.0.2.60'))
    expect((await login.send({ email: 'a@example.com', password: 'guess' })).status).toBe(429)
  })

  test('count most requests in memory, and stay within 1% for each server', async () => {
    const env = { RATE_LIMIT_MAX: '300', RATE_LIMIT_WINDOW: '60', TRUST_PROXY: 'true' }
    const servers = [await serve(env), await serve(env)]
    const ask = (n) => servers[n % 2].get('/').set(from('192.0.2.50'))
    const stored = () => site.sql(`select points from chancery_host.rate_limits where key ~ '50$'`)
    for (const n of [0, 2, 4]) await ask(n)
    expect(await stored()).toEqual([{ points: 1 }])
    let admitted = 3
    for (let n = 0; n < 320; n++) if ((await ask(n)).status !== 429) admitted++
    expect(admitted).toBeGreaterThanOrEqual(300)
    expect(admitted).toBeLessThanOrEqual(306)
  })

  test('on sign-ins count only failures, each one in a GraphQL request too', async () => {
    const server = await serve({ SIGN_IN_LIMIT_MAX: '2', TRUST_PROXY: 'true' })
    const account = { email: 'kim@example.com', password: 'long enough' }
    await admin.create('users', account)
    const post = (path, body, address = '192.0.2.7') =>
      server.post(`/api${path}`).set(from(address)).send(body)
    for (let n = 0; n < 3; n++) ok(await post('/users/login', account))

    const guess = 'loginUser(email: "nobody@example.com", password: "guess") { token }'
    const { body } = await post('/graphql', {
      query: `mutation { a: ${guess} b: ${guess} c: ${guess} }`,
    })
    expect(body.errors.map(({ extensions }) => extensions.statusCode)).toEqual([401, 401, 429])
    const blocked = await post('/users/LOGIN/', account)
    expect([blocked.status, Number(blocked.headers['retry-after']) > 0]).toEqual([429, true])
    ok(await post('/users/login', account, '192.0.2.8'))

    for (const [path, data, usual] of [
      ['/users/forgot-password', { email: 'nobody@example.com' }, 200],
      ['/users/reset-password', { token: 'guess', password: 'long enough' }, 403],
    ]) {
      const statuses = []
      for (let n = 0; n < 3; n++) statuses.push((await post(path, data)).status)
      expect(statuses).toEqual([usual, usual, 429])
    }
  })

  test.each([
    ['::ffff:192.0.2.1', '192.0.2.1'],
    ['192.0.2.1:50123', '192.0.2.1'],
    ['2001:DB8::1', '2001:db8:0:0::/64'],
    ['[2001:0db8:0:0:5:6:7:8]:443', '2001:db8:0:0::/64'],
    ['2001:db8::7:5:6:7:8', '2001:db8:0:7::/64'],
  ])('count %s as %s', (address, key) => expect(callerKey(address)).toBe(key))
})

describe('the log', () => {
  const entriesOf = ({ headers }) =>
    eventually(() => {
      const all = lines.map((line) => JSON.parse(line))
      const entries = all.filter(({ requestId }) => requestId === headers['x-request-id'])
      expect(entries.at(-1)).toHaveProperty('status')
      return entries
    })

  test("is JSON, and joins a request's lines by its id", async () => {
    const response = await web
      .get('/api/dms/items?parent=1')
      .set('X-Request-Id', 'chosen-by-caller')
    expect(response.headers['x-request-id']).not.toBe('chosen-by-caller')
    expect(await entriesOf(response)).toMatchObject([
      { msg: 'You are not signed in. Sign in first.' },
      { level: 'info', method: 'GET', path: '/api/dms/items', status: 401, address: '127.0.0.1' },
    ])
  })

  test('holds no secret from an address, a body or an error', async () => {
    const link = await makeLink()
    for (const path of [
      `${link}/download`,
      link.replace('links', 'linkz'),
      ...['open', 'click', 'UNSUBSCRIBE'].map((route) => `/api/notifications/${route}/1.hush`),
      '/admin/reset/hush',
      '/api/users/oidc/callback?code=hush',
      '/api/dms/search?q=hush',
    ])
      await web.get(path).set({ cookie })
    await web.post('/api/users/login').type('json').send('{"password":hush}')

    const { db, logger } = site.payload
    const where = { id: { equals: 2 ** 40 }, name: { equals: 'hush' } }
    const err = await db.findOne({ collection: 'users', where }).catch((error) => error)
    expect(err.message).toContain('hush')
    logger.error(err)
    logger.error({ err, user: { password: 'hush' } }, `No smtp://a:hush@b or ${site.databaseUrl}`)
    await entriesOf(await web.get('/api/nodes'))

    const log = lines.join('')
    expect(log).toContain('/api/dms/links/[hidden]/download')
    expect(log).toContain('out of range')
    const secrets = [
      'hush',
      link.split('/').at(-1),
      admin.token,
      new URL(site.databaseUrl).password,
    ]
    expect(lines.filter((line) => secrets.some((secret) => line.includes(secret)))).toEqual([])
  })
})

test('metrics need their token, and follow what happens', async () => {
  const scrape = (token, server = web) => server.get('/metrics').auth(token, { type: 'bearer' })
  expect((await web.get('/metrics')).status).toBe(401)
  expect((await scrape(admin.token)).status).toBe(401)
  expect((await scrape('undefined', await serve())).status).toBe(404)
  async function figures() {
    const { text } = await scrape(METRICS_TOKEN)
    const pairs = [...text.matchAll(/^chancery_(\S+) (\S+)$/gm)]
    return Object.fromEntries(pairs.map(([, name, value]) => [name, Number(value)]))
  }

  const before = await figures()
  const reader = await site.member()
  await clientFor(web.url, reader.token).get('/dms/audit/verify')
  await clientFor(web.url).post('/users/login', { email: 'no@example.com', password: 'wrong' })
  ok(await admin.send({ ...to(site.admin, reader), channels: ['inApp'] }))
  await site.sql(`update deliveries set due_at = now() - interval '1 hour' where channel = 'inApp'`)
  await recordBackupTime(site.payload)
  const after = await figures()
  expect([before.backup_age_seconds, after.backup_age_seconds]).toEqual([
    undefined,
    expect.any(Number),
  ])
  const growth = (name) => after[name] - before[name]
  expect([growth('denials_total'), growth('failed_sign_ins_total')]).toEqual([1, 1])
  expect(growth('queue_depth{queue="deliveries"}')).toBe(2)
  expect(growth('deliveries{channel="inApp",status="queued"}')).toBe(2)
  expect(after['queue_age_seconds{queue="deliveries"}']).toBeGreaterThan(3599)
  for (const name of [
    'request_duration_seconds_count{method="GET",route="/api/dms/audit/verify",status="403"}',
    'request_duration_seconds_count{method="POST",route="/api/dms/documents/:id/links",status="201"}',
    'pool_connections{state="busy"}',
    'database_up',
    'database_connections',
    'disk_free_bytes',
    'queue_depth{queue="index"}',
    'queue_depth{queue="seal"}',
  ])
    expect([name, after[name] > 0]).toEqual([name, true])
  await runSweeps(site.payload)
  expect(await figures()).toMatchObject({ 'queue_depth{queue="index"}': 0 })
})

test('a stop cuts off a request that outlasts its limit', async () => {
  const server = http.createServer(() => undefined).listen(0, '127.0.0.1')
  const drain = gracefulClose(server)
  await once(server, 'listening')
  const answer = fetch(`http://127.0.0.1:${server.address().port}`).catch(() => 'cut off')
  await once(server, 'request')
  await drain(0)
  expect(await answer).toBe('cut off')
})

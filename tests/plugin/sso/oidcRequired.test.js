import { randomUUID } from 'node:crypto'

import { readSettings } from '../../../server/settings.ts'
import { ok, outcome } from '../../support/client.js'
import { useSiteWithProvider } from '../../support/siteWithProvider.js'

const { site, mail, configure, person, signIn, audited } = useSiteWithProvider()

const REFUSED = '403 auth.provider_required'
const password = 'long enough'

beforeEach(() => configure({ OIDC_REQUIRED: 'true' }))

const account = (chancery) =>
  site.payload.create({
    collection: 'users',
    data: { email: `${randomUUID()}@example.com`, password, chancery },
  })
const logIn = ({ email }, guess = password) =>
  site.anonymous.post('/users/login', { email, password: guess })
const refusals = async (user) => (await audited('auth.failed', user)).map((entry) => entry?.step)
const codeOf = ({ errors }) => errors?.[0].extensions.code

test("a member's password opens no door, and each try is recorded once", async () => {
  const kim = await account()
  const data = { email: kim.email, password }
  expect(outcome(await logIn(kim))).toBe(REFUSED)
  const mutation = `mutation { loginUser(email: "${kim.email}", password: "${password}") { token } }`
  expect(codeOf(await site.anonymous.graphql(mutation))).toBe('auth.provider_required')
  const context = { oidcIssuer: 'https://auth.test' }
  await expect(site.payload.login({ collection: 'users', data, context })).rejects.toMatchObject({
    code: 'auth.provider_required',
  })
  expect((await site.anonymous.post('/users/first-register', data)).status).toBe(403)
  expect((await site.anonymous.post('/users/unlock', data)).status).toBe(403)
  ok(await site.admin.post('/users/unlock', data))
  expect(await refusals(kim)).toEqual(['signIn', 'signIn', 'signIn'])
  expect(await site.sql('select from users_sessions where _parent_id = $1', [kim.id])).toEqual([])
})

test("a system admin's password works, resets and refreshes, until they are one no more", async () => {
  const boss = await account({ admin: true })
  ok(await site.anonymous.post('/users/forgot-password', { email: boss.email }))
  const [, token] = /reset\/(\w+)/.exec((await mail.waitFor(boss)).html)
  ok(await site.anonymous.post('/users/reset-password', { token, password: 'another one' }))
  const client = site.client(ok(await logIn(boss, 'another one')))
  ok(await client.patch(`/users/${boss.id}`, { password }))
  ok(await client.post('/users/refresh-token'))

  ok(await site.admin.patch(`/users/${boss.id}`, { chancery: { admin: false } }))
  expect(outcome(await client.post('/users/refresh-token'))).toBe(REFUSED)
  expect(outcome(await logIn(boss))).toBe(REFUSED)
})

test('a stranger gets the same answers for a member, a system admin and nobody', async () => {
  const people = [await account(), await account({ admin: true }), { email: 'nobody@example.com' }]
  const answers = new Set()
  for (const { email } of people) {
    const login = await logIn({ email }, 'a guess')
    const forgot = await site.anonymous.post('/users/forgot-password', { email })
    answers.add(JSON.stringify([login.status, login.body, forgot.status, forgot.body]))
  }
  expect(answers.size).toBe(1)
  expect(people.map((each) => mail.mailTo(each).length)).toEqual([0, 1, 0])
  expect(await refusals(people[0])).toEqual([undefined, 'forgotPassword'])
})

test('a reset link neither signs a member in, nor sets a password, nor unlinks them', async () => {
  const ada = person({ email_verified: false })
  const { user, client } = await signIn(ada)
  const asking = { collection: 'users', data: { email: ada.email }, disableEmail: true }
  const token = await site.payload.forgotPassword(asking)
  const reset = await site.anonymous.post('/users/reset-password', { token, password })
  expect([outcome(reset), reset.headers['set-cookie']]).toEqual([REFUSED, undefined])
  const mutation = `mutation { resetPasswordUser(token: "${token}", password: "${password}") { token } }`
  expect(codeOf(await site.anonymous.graphql(mutation))).toBe('auth.provider_required')
  expect(ok(await client.get('/users/me')).user.id).toBe(user.id)
  expect((await signIn(ada)).user.id).toBe(user.id)
  configure()
  expect((await logIn(ada)).status).toBe(401)
})

test('a member sets no password on themselves, but still edits their name', async () => {
  const { user, client } = await signIn(person())
  expect(outcome(await client.patch(`/users/${user.id}`, { password }))).toBe(REFUSED)
  expect(outcome(await client.patch(`/users?where[id][equals]=${user.id}`, { password }))).toBe(
    REFUSED,
  )
  const mutation = `mutation { updateUser(id: ${user.id}, data: { password: "${password}" }) { id } }`
  expect(codeOf(await client.graphql(mutation))).toBe('auth.provider_required')
  ok(await client.patch(`/users/${user.id}`, { name: 'Ada' }))
  expect(await refusals(user)).toEqual(Array(3).fill('setPassword'))
})

test('only a session that began at the provider is refreshed', async () => {
  const kim = await account()
  configure()
  const byPassword = site.client(ok(await logIn(kim)))
  configure({ OIDC_REQUIRED: 'true' })
  const { client } = await signIn(person({ email: kim.email }))
  const { refreshedToken } = ok(await client.post('/users/refresh-token'))
  ok(await site.client({ token: refreshedToken }).post('/users/refresh-token'))

  expect(outcome(await byPassword.post('/users/refresh-token'))).toBe(REFUSED)
  const mutation = 'mutation { refreshTokenUser { refreshedToken } }'
  expect(codeOf(await byPassword.graphql(mutation))).toBe('auth.provider_required')
  expect(await refusals(kim)).toEqual(['refresh', 'refresh'])
})

test("the host's other auth collections keep their passwords", async () => {
  const data = { email: 'buyer@example.com', password }
  await site.payload.create({ collection: 'customers', data })
  expect((await site.anonymous.post('/customers/login', data)).status).toBe(200)
})

test('the setting needs a provider', () => {
  expect(() => readSettings({ OIDC_REQUIRED: 'true' })).toThrow('OIDC_REQUIRED: needs a provider')
})

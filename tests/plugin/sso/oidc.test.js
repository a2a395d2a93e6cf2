import { randomUUID } from 'node:crypto'

import { jest } from '@jest/globals'

import { startUp } from '../../../src/plugins/startUp.ts'
import { cookiesOf, startIdentityProvider } from '../../support/identityProvider.js'
import { useSite } from '../../support/site.js'
import { siteConfig } from '../../support/siteConfig.js'

const SITE = 'http://site.test'
const PEOPLE = '/backend/people'
let provider

const site = useSite(async () => {
  provider = await startIdentityProvider(`${SITE}${PEOPLE}/oidc/callback`)
  const { issuer, clientId, clientSecret } = provider
  return {
    plugin: {
      users: 'people',
      members: { name: { not_equals: 'Visitor' } },
      oidc: { issuer, clientId, clientSecret },
    },
    db: { idType: 'uuid', schemaName: 'site', push: true },
    config: { routes: { api: '/backend' } },
  }
})
afterEach(() => Object.keys(provider.faults).forEach((key) => delete provider.faults[key]))
afterAll(() => provider.stop())

const call = (path, cookie = '', { body, method = 'GET' } = {}) =>
  fetch(site.url + path, {
    method,
    body: body && JSON.stringify(body),
    redirect: 'manual',
    headers: { cookie, origin: SITE, 'content-type': 'application/json' },
  })
const start = (redirect = '') => call(`${PEOPLE}/oidc/start?${new URLSearchParams({ redirect })}`)
const reasonOf = ({ headers }) =>
  new URL(headers.get('location') ?? SITE).searchParams.get('oidc') ?? undefined
const userWith = async (cookie) => (await (await call(`${PEOPLE}/me`, cookie)).json()).user

function person(claims) {
  const subject = randomUUID()
  const all = { email: `${subject}@example.com`, email_verified: true, name: 'Ada', ...claims }
  provider.people.set(subject, all)
  return Object.assign(all, { subject })
}

/** Goes to the provider, changing the parameters in `asked`, and stops before coming back. */
async function authorize({ subject }, { asked = {}, redirect } = {}) {
  const started = await start(redirect)
  const address = new URL(started.headers.get('location'))
  for (const [name, value] of Object.entries(asked)) address.searchParams.set(name, value)
  const { pathname, search } = await provider.visit(address, subject)
  return { path: pathname + search, cookie: cookiesOf(started) }
}

async function comeBack({ path, cookie }) {
  const response = await call(path, cookie)
  const session = cookiesOf(response)
  return { response, session, reason: reasonOf(response), user: await userWith(session) }
}

const signIn = async (who, options) => comeBack(await authorize(who, options))
const refused = (reason) => ({ reason, user: null, session: '' })
const update = (id, data) => site.payload.update({ collection: 'people', id, data })
const logIn = ({ email }, password = 'long enough') =>
  call(`${PEOPLE}/login`, '', { method: 'POST', body: { email, password } })

async function withSettings(changes, work) {
  const settings = site.payload.config.custom.chancery
  const before = Object.fromEntries(Object.keys(changes).map((key) => [key, settings[key]]))
  Object.assign(settings, changes)
  await work().finally(() => Object.assign(settings, before))
}

const role = async (name) => (await site.payload.create({ collection: 'roles', data: { name } })).id
const accountsOf = ({ email }) => site.sql('select from site.people where email = $1', [email])
const entriesOf = ({ id }) =>
  site.sql('select action, changes from site.audit_logs where actor_id = $1 order by created_at', [
    id,
  ])

test('a first sign-in makes an account, with a session that refreshes and signs out', async () => {
  const ada = person()
  const { response, session, user } = await signIn(ada, { redirect: '/admin/documents?item=1' })
  expect(response.headers.get('refresh')).toBe(`0; url=${SITE}/admin/documents?item=1`)
  expect(user).toMatchObject({ email: ada.email, name: 'Ada', chancery: { admin: false } })
  expect(await entriesOf(user)).toEqual([
    { action: 'auth.link', changes: { issuer: provider.issuer, subject: ada.subject } },
    { action: 'auth.login', changes: { issuer: provider.issuer } },
  ])
  expect((await call('/backend/dms/items', session)).status).toBe(200)

  const refreshed = cookiesOf(await call(`${PEOPLE}/refresh-token`, session, { method: 'POST' }))
  expect((await userWith(refreshed)).id).toBe(user.id)
  await call(`${PEOPLE}/logout`, refreshed, { method: 'POST' })
  expect([await userWith(session), await userWith(refreshed)]).toEqual([null, null])
})

test('the subject finds the account, whatever address it comes with', async () => {
  const ada = person()
  const [first, second] = await Promise.all([signIn(ada), signIn(ada)])
  ada.email = site.admin.email
  const third = await signIn(ada)
  const ids = [first, second, third].map(async ({ session }) => (await userWith(session)).id)
  expect(new Set(await Promise.all(ids))).toEqual(new Set([first.user.id]))
})

describe('an existing account', () => {
  test('is linked by a verified address, once, and keeps its password', async () => {
    const data = { email: 'kim@example.com', password: 'long enough' }
    const { id } = await site.payload.create({ collection: 'people', data })
    expect(await signIn(person({ email: '\u212Aim@example.com' }))).toMatchObject({ user: null })
    expect((await signIn(person({ email: 'Kim@Example.com' }))).user.id).toBe(id)
    expect(await signIn(person({ email: data.email }))).toMatchObject(refused('taken'))
    expect((await call(`${PEOPLE}/login`, '', { method: 'POST', body: data })).status).toBe(200)
  })

  test.each([false, undefined, 'false'])('of an admin is not, by verified: %p', async (flag) => {
    const intruder = person({ email: site.admin.email, email_verified: flag })
    expect(await signIn(intruder)).toMatchObject(refused('unverified'))
    expect((await entriesOf(site.admin)).at(-1)).toMatchObject({
      action: 'auth.failed',
      changes: { reason: 'unverified' },
    })
  })

  test('is not linked by a flag that speaks of another address', async () => {
    provider.faults.claims = { email: site.admin.email }
    expect(await signIn(person())).toMatchObject(refused('unverified'))
  })

  test("is not linked if its holder took a newcomer's address", async () => {
    const [holder, newcomer] = [await site.member({}, { name: 'Holder' }), person()]
    const body = { email: newcomer.email }
    await call(`${PEOPLE}/${holder.id}`, `payload-token=${holder.token}`, { method: 'PATCH', body })
    expect(await signIn(newcomer)).toMatchObject(refused('taken'))
    await update(holder.id, { email: holder.email })
    await update(holder.id, body)
    await update(holder.id, { password: 'long enough' })
    const earlier = cookiesOf(await logIn(newcomer))
    expect((await userWith(earlier)).id).toBe(holder.id)
    expect((await signIn(newcomer)).user.id).toBe(holder.id)
    expect([await userWith(earlier), (await logIn(newcomer)).status]).toEqual([null, 401])
  })
})

describe('an unverified address', () => {
  test('gives no standing until the provider verifies it', async () => {
    const ada = person({ email_verified: undefined })
    const byAddress = { or: [{ email: { equals: ada.email } }] }
    await withSettings({ members: byAddress }, async () =>
      expect(await signIn(ada)).toMatchObject(refused('notMember')),
    )
    const { session } = await signIn(ada)
    const auditStatus = async () => (await call('/backend/dms/audit/verify', session)).status
    const setAdmin = (flag) =>
      site.sql('update site.people set chancery_admin = $1 where id = $2', [flag, site.admin.id])
    await setAdmin(false)
    await withSettings({ firstAdmin: ada.email, worker: false }, () => startUp(site.payload))
    await setAdmin(true)
    await withSettings({ systemAdmins: byAddress }, async () => {
      expect(await auditStatus()).toBe(403)
      ada.email_verified = true
      await signIn(ada)
      expect(await auditStatus()).toBe(200)
    })
  })

  test('cannot take on what would make them a system admin once it is proven', async () => {
    const { session, user } = await signIn(person({ email_verified: false }))
    await withSettings({ systemAdmins: { name: { equals: 'Director' } } }, async () => {
      const rename = (name) =>
        call(`${PEOPLE}/${user.id}`, session, { method: 'PATCH', body: { name } })
      expect([(await rename('Director')).status, (await rename('Kim')).status]).toEqual([403, 200])
    })
  })

  test('is not proven by a reset that was sent to an earlier one', async () => {
    const ada = person({ email_verified: false })
    const { session, user } = await signIn(ada)
    const asking = { collection: 'people', data: { email: ada.email }, disableEmail: true }
    const token = await site.payload.forgotPassword(asking)
    const moving = { method: 'PATCH', body: { email: `other-${ada.email}` } }
    expect((await call(`${PEOPLE}/${user.id}`, session, moving)).status).toBe(200)
    const body = { token, password: 'long enough' }
    expect((await call(`${PEOPLE}/reset-password`, '', { method: 'POST', body })).status).toBe(403)
  })

  test.each([false, true])('is unlinked by a reset, unlike a verified one: %p', async (flag) => {
    const ada = person({ email_verified: flag })
    const { session, user } = await signIn(ada)
    const data = { email: ada.email }
    const token = await site.payload.forgotPassword({
      collection: 'people',
      data,
      disableEmail: true,
    })
    const body = { token, password: 'long enough' }
    const reset = await call(`${PEOPLE}/reset-password`, '', { method: 'POST', body })
    expect([await userWith(session), (await userWith(cookiesOf(reset))).id]).toEqual([
      null,
      user.id,
    ])
    expect((await signIn(ada)).reason).toBe(flag ? undefined : 'unverified')
  })
})

test('only a system admin unlinks, which shuts out a claimant and lets a new subject in', async () => {
  await role('Claimed')
  const ada = person({ email_verified: false, groups: ['Claimed'] })
  const { user } = await signIn(ada)
  await update(user.id, { password: 'long enough' })
  const { session } = await signIn(ada)
  const unlink = (cookie) => call(`${PEOPLE}/${user.id}/oidc`, cookie, { method: 'DELETE' })
  expect([(await unlink('')).status, (await unlink(session)).status]).toEqual([401, 403])
  const recreated = person({ email: ada.email })
  expect(await signIn(recreated)).toMatchObject(refused('taken'))

  expect(await (await unlink(`payload-token=${site.admin.token}`)).json()).toEqual({ unlinked: 1 })
  expect([await userWith(session), (await logIn(ada)).status]).toEqual([null, 401])
  expect(await entriesOf(site.admin)).toContainEqual({
    action: 'auth.unlink',
    changes: { user: user.id, issuer: provider.issuer, subject: ada.subject },
  })
  expect((await signIn(recreated)).user).toMatchObject({ id: user.id, chancery: { roles: [] } })
})

describe('a user who was read before a change', () => {
  /** Runs `meanwhile` between the read and the write of `request`. */
  async function overtaken(request, meanwhile) {
    const { db } = site.payload
    const { updateOne } = db
    db.updateOne = async (args) => {
      db.updateOne = updateOne
      await meanwhile()
      return updateOne(args)
    }
    return request()
  }
  const post = (path, cookie) => call(`${PEOPLE}/${path}`, cookie, { method: 'POST' })
  async function account() {
    const data = { email: `${randomUUID()}@example.com`, password: 'long enough' }
    const user = await site.payload.create({ collection: 'people', data })
    return { ...user, session: cookiesOf(await logIn(user)) }
  }

  test('is not written back by a refresh', async () => {
    const { id, session } = await account()
    const data = { email: 'changed@example.com', password: 'another one' }
    await overtaken(
      () => post('refresh-token', session),
      () => update(id, data),
    )
    expect([await userWith(session), (await logIn(data, data.password)).status]).toEqual([
      null,
      200,
    ])
  })

  test('keeps a sign-in and a sign-out that overtake a sign-in', async () => {
    const kim = await account()
    let second
    const first = await overtaken(
      () => logIn(kim),
      async () => {
        second = await logIn(kim)
        await post('logout', kim.session)
      },
    )
    const users = await Promise.all(
      [cookiesOf(first), cookiesOf(second), kim.session].map(userWith),
    )
    expect(users.map((user) => user?.id)).toEqual([kim.id, kim.id, undefined])
  })

  test('gets no session for a password that has just been replaced', async () => {
    const kim = await account()
    const late = await overtaken(
      () => logIn(kim),
      () => update(kim.id, { password: 'another one' }),
    )
    expect([late.status, (await logIn(kim, 'another one')).status]).toEqual([401, 200])
  })
})

describe('groups', () => {
  const rolesOf = async (who) => (await signIn(who)).user.chancery.roles.sort()

  test('give roles at once, and take back only their own', async () => {
    const [legal, audit, byHand] = [await role('Legal'), await role('Audit'), await role('Hand')]
    const ada = person({ groups: ['Legal', 'Audit', 'Unknown'] })
    const { user } = await signIn(ada)
    expect(user.chancery.roles.sort()).toEqual([legal, audit].sort())
    await update(user.id, { chancery: { roles: [legal, audit, byHand], quota: 5 } })
    ada.groups = undefined
    expect(await rolesOf(ada)).toEqual([byHand])
    ada.groups = 'Legal'
    expect(await rolesOf(ada)).toEqual([legal, byHand].sort())
    ada.groups = []
    expect((await signIn(ada)).user.chancery).toMatchObject({ roles: [byHand], quota: 5 })
  })

  test('match exactly, and change nothing while the plugin is disabled', async () => {
    const board = await role('Board')
    const ada = person({ groups: ['Board\u00A0', ' Board', 'Bo\0ard'] })
    expect(await rolesOf(ada)).toEqual([])
    ada.groups = ['Board']
    await withSettings({ parts: { core: false } }, async () =>
      expect(await rolesOf(ada)).toEqual([]),
    )
    expect(await rolesOf(ada)).toEqual([board])
  })

  test('give only what a mapping lists, if there is one', async () => {
    const [readers] = [await role('Readers'), await role('Owners')]
    const { oidc } = site.payload.config.custom.chancery
    oidc.groupRoles = { '/staff': ['Readers', 'Deleted'] }
    const ada = person({ groups: ['/staff', 'Owners', 'constructor'] })
    expect(await rolesOf(ada).finally(() => delete oidc.groupRoles)).toEqual([readers])
  })
})

describe('refused, with nothing left behind:', () => {
  const past = Math.floor(Date.now() / 1000) - 3600
  test.each([
    ['a wrong state', { asked: { state: 'other' } }, 'interrupted'],
    ['a wrong nonce', { asked: { nonce: 'other' } }, 'invalid'],
    ['a code for another verifier', { asked: { code_challenge: 'a'.repeat(43) } }, 'invalid'],
    ['an expired token', { faults: { claims: { iat: past - 60, exp: past } } }, 'invalid'],
    ['a token for another client', { faults: { claims: { aud: 'other' } } }, 'invalid'],
    ['a token of another issuer', { faults: { claims: { iss: 'https://a.test' } } }, 'invalid'],
    ['a token signed with another key', { faults: { hasOtherKey: true } }, 'invalid'],
    ['a person without an address', { claims: { email: undefined } }, 'noEmail'],
    ['a person who would be no member', { claims: { name: 'Visitor' } }, 'notMember'],
  ])('%s', async (_name, { asked, faults, claims }, reason) => {
    const ada = person(claims)
    Object.assign(provider.faults, faults)
    expect(await signIn(ada, { asked })).toMatchObject(refused(reason))
    expect(await accountsOf(ada)).toEqual([])
  })

  test('an answer in another browser, with an altered cookie, too late, or used twice', async () => {
    const answer = await authorize(person())
    for (const cookie of ['', cookiesOf(await start()), `${answer.cookie.slice(0, -1)}x`])
      expect(await comeBack({ ...answer, cookie })).toMatchObject(refused('interrupted'))
    const clock = jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 16 * 60_000)
    const late = await comeBack(answer).finally(() => clock.mockRestore())
    expect(late).toMatchObject(refused('interrupted'))
    expect((await comeBack(answer)).user).not.toBeNull()
    expect(await comeBack(answer)).toMatchObject(refused('invalid'))
  })

  test('a callback that no sign-in led to, which is not even recorded', async () => {
    const failures = () => site.sql(`select from site.audit_logs where action = 'auth.failed'`)
    const { length } = await failures()
    expect(reasonOf(await call(`${PEOPLE}/oidc/callback`))).toBe('interrupted')
    expect(await failures()).toHaveLength(length)
  })

  test('a suspended person', async () => {
    const ada = person()
    await update((await signIn(ada)).user.id, { chancery: { status: 'suspended' } })
    expect(await signIn(ada)).toMatchObject(refused('notMember'))
  })

  test('a person whom the provider declines, and anyone while it is down', async () => {
    expect(await signIn({ subject: 'unknown' })).toMatchObject(refused('declined'))
    const answer = await authorize(person())
    provider.faults.isDown = true
    expect(await comeBack(answer)).toMatchObject(refused('unavailable'))
  })

  test.each([
    'https://other.test/',
    '//other.test',
    '/\\other.test',
    '/\t/other.test',
    'http://site.test@other.test/',
    'http://site.test.other.test/',
    'blob:http://site.test/1',
    'javascript:alert(1)',
  ])('the return address %j', async (address) => {
    const response = await start(address)
    expect(response.headers.get('location')).toBe(`${SITE}/admin/login?oidc=returnAddress`)
    expect(cookiesOf(response)).toBe('')
  })
})

test('a set-up that cannot work is named', async () => {
  const oidc = { issuer: 'https://auth.test', clientId: 'a', clientSecret: 'b' }
  await expect(siteConfig({ plugin: { oidc }, config: { serverURL: '' } })).rejects.toThrow(
    'serverURL',
  )
  await expect(
    siteConfig({ plugin: { oidc: { ...oidc, issuer: 'http://localhost.test' } } }),
  ).rejects.toThrow(/https[^]*oidc\.issuer/)
})

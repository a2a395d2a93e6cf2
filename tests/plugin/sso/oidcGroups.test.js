import { randomUUID } from 'node:crypto'

import { jest } from '@jest/globals'
import supertest from 'supertest'

import { createApp } from '../../../server/app.ts'
import { guardedSite } from '../../../server/guardedSite.ts'
import { readSettings } from '../../../server/settings.ts'
import { ok } from '../../support/client.js'
import { cookiesOf } from '../../support/identityProvider.js'
import { useSiteWithProvider } from '../../support/siteWithProvider.js'
import { eventually } from '../../support/time.js'

const { site, provider, configure, person, open, signIn, warnings, audited } = useSiteWithProvider()

const newRole = (name = randomUUID()) => site.admin.create('roles', { name })
const rolesOf = async (who, begun) => (await signIn(who, begun)).user.chancery.roles
const setRoles = async ({ id }, roles) =>
  ok(await site.admin.patch(`/users/${id}`, { chancery: { roles: roles.map((role) => role.id) } }))

afterEach(async () => {
  jest.restoreAllMocks()
  await site.sql('delete from chancery_identities')
})

describe('roles', () => {
  test.each([undefined, null, '', {}])('are taken back by the claim %j', async (groups) => {
    const [role, byHand] = [await newRole(), await newRole()]
    const ada = person({ groups: role.name })
    await setRoles((await signIn(ada)).user, [role, byHand])
    ada.groups = groups
    expect(await rolesOf(ada)).toEqual([byHand.id])
  })

  test('follow the ID token, or else the user info', async () => {
    const [first, second] = [await newRole(), await newRole()]
    const ada = person({ groups: [first.name] }, { groups: [second.name] })
    expect(await rolesOf(ada)).toEqual([second.id])
    ada.idToken = { groups: null }
    expect(await rolesOf(ada)).toEqual([first.id])
  })

  test('that were given by hand outlast a group that gave them too', async () => {
    const [before, again] = [await newRole(), await newRole()]
    const ada = person({ groups: [again.name] })
    const { user } = await signIn(ada)
    const give = (roles) =>
      site.payload.update({ collection: 'users', id: user.id, data: { chancery: { roles } } })
    await give([])
    await give([before.id, again.id])
    ada.groups = [before.name, again.name]
    await signIn(ada)
    ada.groups = []
    expect(await rolesOf(ada)).toEqual([before.id, again.id])
  })

  test('that 0.1.0 listed as given are kept if an admin had given them first', async () => {
    const [byHand, byGroup] = [await newRole(), await newRole()]
    const ada = person()
    const { user } = await signIn(ada)
    await setRoles(user, [byHand])
    ada.groups = [byHand.name, byGroup.name]
    await signIn(ada)
    await site.sql('update chancery_identities set given_roles = $1', [[byHand.id, byGroup.id]])
    ada.groups = undefined
    expect([await rolesOf(ada), await rolesOf(ada)]).toEqual([[byHand.id], [byHand.id]])
  })

  test('that a former provider gave are taken back too', async () => {
    const role = await newRole()
    const ada = person({ groups: [role.name] })
    await signIn(ada)
    await site.sql(`update chancery_identities set issuer = 'https://former.test'`)
    expect(await rolesOf(ada)).toEqual([role.id])
    ada.groups = []
    expect(await rolesOf(ada)).toEqual([])
  })
})

describe('admins are told', () => {
  const logged = () => {
    const warn = jest.spyOn(site.payload.logger, 'warn')
    return () => JSON.stringify(warn.mock.calls)
  }

  test('of groups that the provider held back, until it sends them', async () => {
    const role = await newRole()
    const ada = person({ groups: [role.name] })
    await signIn(ada)
    const log = logged()
    Object.assign(ada, { groups: undefined, idToken: { _claim_names: { groups: 'src1' } } })
    const { user, client } = await signIn(ada)
    expect(user.chancery.roles).toEqual([])
    expect((await warnings())['oidc.groups_withheld']).toContain(ada.email)
    expect(log()).toContain('_claim_names')
    expect((await audited('auth.login', user)).at(-1)).toMatchObject({ groupsWithheld: true })
    expect((await client.get('/dms/status')).status).toBe(403)

    ada.groups = [role.name]
    expect(await rolesOf(ada)).toEqual([role.id])
    expect(await warnings()).not.toHaveProperty(['oidc.groups_withheld'])
  })

  test('of groups that match no role, until a role or a mapping is made', async () => {
    await newRole('Lawyers')
    const log = logged()
    const { user } = await signIn(person({ groups: ['/Lawyers', 'Clerks', 'Everyone'] }))
    expect(user.chancery.roles).toEqual([])
    expect(log()).toContain('/Lawyers')
    expect(await audited('auth.login', user)).toEqual([
      { issuer: provider.issuer, unmatchedGroups: ['/Lawyers', 'Clerks', 'Everyone'] },
    ])
    const named = async () =>
      /no role: (.*?)\. /.exec((await warnings())['oidc.groups_unmatched'])?.[1]
    expect(await named()).toMatch(/(?=.*"\/Lawyers")(?=.*"Clerks")(?=.*"Everyone")/)
    const example = '{"/Lawyers":"Lawyers","*":[]}'
    expect((await warnings())['oidc.groups_unmatched']).toContain(example)
    await newRole('Clerks')
    expect(await named()).not.toContain('Clerks')
    configure({ OIDC_GROUP_ROLES: '{"/Lawyers":"Lawyers","Clerks":"Clerks"}' })
    expect(await named()).toBe('"Everyone"')
    configure({ OIDC_GROUP_ROLES: '{"/Lawyers":"Lawers","*":[]}' })
    expect(await named()).toBe('"/Lawyers"')
    configure({ OIDC_GROUP_ROLES: example })
    expect(await named()).toBeUndefined()
  })

  test('briefly, however many and odd the groups are, and not of suspended people', async () => {
    const groups = Array.from({ length: 500 }, (_, n) => `${n}\n"{,}\ud800${'😀'.repeat(300)}`)
    const { user } = await signIn(person({ groups }))
    expect((await warnings())['oidc.groups_unmatched'].length).toBeLessThan(5000)
    expect(JSON.stringify(await audited('auth.login', user)).length).toBeLessThan(5000)
    ok(await site.admin.patch(`/users/${user.id}`, { chancery: { status: 'suspended' } }))
    expect(await warnings()).not.toHaveProperty(['oidc.groups_unmatched'])
  })
})

describe('the scope "groups"', () => {
  const scopeOf = ({ headers }) => new URL(headers.get('location')).searchParams.get('scope')
  const start = () => open('/api/users/oidc/start')
  function refusalOf({ headers }) {
    const state = new URL(headers.get('location')).searchParams.get('state')
    return `/api/users/oidc/callback?error=invalid_scope&state=${state}`
  }
  const refuseScope = (begun, after = begun) => open(refusalOf(begun), after)

  test('is left out for a client that lacks it, unless the settings name it', async () => {
    const ada = person()
    configure({ OIDC_CLIENT_ID: 'without-groups' })
    expect(await signIn(ada)).toMatchObject({ user: { email: ada.email } })
    configure({ OIDC_CLIENT_ID: 'without-groups', OIDC_SCOPES: 'email groups' })
    expect(await signIn(ada)).toEqual({ reason: 'declined' })
  })

  test('is left out once, and only in the browser that brought the error', async () => {
    const role = await newRole()
    const ada = person({ groups: [role.name] })
    await signIn(ada)
    const adas = await start()
    const stranger = await refuseScope(await start())
    expect(scopeOf(stranger)).toBe('openid email profile')
    await signIn(person(), stranger)
    expect(await signIn(ada, await refuseScope(await start(), adas))).toEqual({
      reason: 'interrupted',
    })
    expect([await rolesOf(ada, adas), await rolesOf(ada)]).toEqual([[role.id], [role.id]])

    const twice = await refuseScope(await refuseScope(await start()))
    expect(twice.headers.get('location')).toContain('/admin/login?oidc=')
  })

  test('is left out without counting as a failed sign-in', async () => {
    const { payload, databaseUrl: DATABASE_URL, directory: DATA_DIR } = site
    const settings = readSettings({ DATABASE_URL, DATA_DIR, SIGN_IN_LIMIT_MAX: '1' })
    const guarded = await guardedSite(payload, settings, (_request, response) => response.end())
    const web = supertest(createApp(0, () => guarded))
    const begun = await start()
    const comeBack = () => web.get(refusalOf(begun)).set('cookie', cookiesOf(begun)).expect(303)
    await comeBack()
    await eventually(comeBack).finally(() => guarded.close())
  })

  test('cannot be left out to keep the roles of a former group', async () => {
    const ada = person({ groups: [(await newRole()).name] })
    await signIn(ada)
    ada.groups = []
    expect(await rolesOf(ada, await refuseScope(await start()))).toEqual([])
  })
})

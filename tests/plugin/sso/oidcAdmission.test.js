import { randomUUID } from 'node:crypto'

import { readSettings } from '../../../server/settings.ts'
import { siteConfig } from '../../support/siteConfig.js'
import { useSiteWithProvider } from '../../support/siteWithProvider.js'

const { site, provider, configure, person, open, signIn, warnings } = useSiteWithProvider()

const [OURS, THEIRS] = [randomUUID(), randomUUID()]
const PERSONAL = '9188040d-6c67-4c5b-b112-36a304b66dad'
const GOOGLE = 'https://accounts.google.com'

const at = (domain) => `${randomUUID()}@${domain}`
const resultOf = async (who) => (await signIn(who)).reason ?? 'in'
const accountsOf = ({ email }) => site.sql('select from users where email = $1', [email])
const isClosed = async () => 'oidc.no_new_accounts' in (await warnings())

/** Makes the provider on loopback announce another name. */
function imitate(issuer, path, env) {
  provider.faults.metadata = { issuer, authorization_response_iss_parameter_supported: false }
  configure({ OIDC_ISSUER: provider.issuer + path, ...env })
}

describe('on any issuer', () => {
  test.each([
    ['example.com', {}, 'in'],
    ['EXAMPLE.com', {}, 'in'],
    ['xn--bcher-kva.example', {}, 'in'],
    ['example.com', { email_verified: false }, 'unverifiedAddress'],
    ['other.test', { email_verified: false }, 'notAllowed'],
    ['example.com', { email: undefined }, 'notAllowed'],
    ['sub.example.com', {}, 'notAllowed'],
    ['notexample.com', {}, 'notAllowed'],
    ['example.com.other.test', {}, 'notAllowed'],
    ['other.test@example.com', {}, 'notAllowed'],
  ])('an address at %s with %j: %s', async (domain, claims, result) => {
    configure({ OIDC_ALLOWED_DOMAINS: 'Example.com, bücher.example' })
    expect(await resultOf(person({ email: at(domain), ...claims }))).toBe(result)
  })

  test('an unverified address in an allowed domain gets no account, and its own audit entry', async () => {
    configure({ OIDC_ALLOWED_DOMAINS: 'example.com' })
    const ada = person({ email_verified: false })
    await signIn(ada)
    expect(await accountsOf(ada)).toEqual([])
    expect(
      await site.sql('select action, changes from audit_logs order by id desc limit 1'),
    ).toEqual([
      { action: 'auth.failed', changes: { issuer: provider.issuer, reason: 'unverifiedAddress' } },
    ])
  })

  test('the lists hold for existing accounts too, each of them, and refusals are recorded', async () => {
    const ada = person({}, { tid: THEIRS })
    expect(await resultOf(ada)).toBe('in')
    for (const env of [
      { OIDC_ALLOWED_DOMAINS: 'other.test', OIDC_ALLOWED_TENANTS: THEIRS },
      { OIDC_ALLOWED_DOMAINS: '*', OIDC_ALLOWED_TENANTS: OURS },
    ]) {
      configure(env)
      expect(await resultOf(ada)).toBe('notAllowed')
    }
    expect(await resultOf(person())).toBe('notAllowed')
    expect(
      await site.sql('select action, changes from audit_logs order by id desc limit 1'),
    ).toEqual([
      { action: 'auth.failed', changes: { issuer: provider.issuer, reason: 'notAllowed' } },
    ])
  })

  test.each([
    [undefined, 'client_secret_post', 'body'],
    [undefined, 'client_secret_basic', 'header'],
    ['client_secret_basic', 'client_secret_post', 'header'],
    ['client_secret_post', 'client_secret_basic', 'body'],
    ['client_secret_jwt', 'client_secret_post', 'neither'],
  ])('OIDC_CLIENT_AUTH=%s where %s is listed', async (OIDC_CLIENT_AUTH, listed, place) => {
    provider.faults.metadata = { token_endpoint_auth_methods_supported: [listed] }
    configure({ OIDC_CLIENT_AUTH, ...(place === 'neither' && { OIDC_CLIENT_ID: 'signing' }) })
    expect([await resultOf(person()), provider.secretsSentIn.at(-1)]).toEqual(['in', place])
  })

  test('a provider that gives another name is still refused', async () => {
    imitate('https://other.test', '')
    expect(await resultOf(person({}, { iss: 'https://other.test' }))).toBe('unavailable')
  })
})

describe('on Entra', () => {
  const issuerOf = (tenant) => `${provider.issuer}/${tenant}/v2.0`
  const common = (env) => imitate(issuerOf('{tenantid}'), '/common/v2.0', env)
  const from = (tid, claims, email = at('example.com')) =>
    person({ email, email_verified: undefined }, { iss: issuerOf(tid), tid, email, ...claims })

  test.each([
    ['/common/v2.0', '{tenantid}', THEIRS],
    ['/organizations/v2.0', '{tenantid}', THEIRS],
    ['/consumers/v2.0', PERSONAL, PERSONAL],
    ['/known-only-by-discovery', '{tenantid}', THEIRS],
  ])('%s makes no account until a list is set', async (path, announced, tenant) => {
    const ada = from(tenant, { xms_edov: true })
    imitate(issuerOf(announced), path)
    expect([await resultOf(ada), await accountsOf(ada)]).toEqual(['noNewAccounts', []])
    expect(await isClosed()).toBe(true)
    imitate(issuerOf(announced), path, { OIDC_ALLOWED_TENANTS: '*' })
    expect([await resultOf(ada), await isClosed()]).toEqual(['in', false])
    imitate(issuerOf(announced), path)
    expect(await resultOf(ada)).toBe('in')
  })

  test('only a listed tenant comes in, with a token of its own issuer and the right key', async () => {
    common({ OIDC_ALLOWED_TENANTS: OURS.toUpperCase() })
    expect(await resultOf(from(OURS))).toBe('in')
    expect(await resultOf(from(THEIRS, { xms_edov: true }))).toBe('notAllowed')
    expect(await resultOf(from(THEIRS, { tid: OURS }))).toBe('invalid')
    provider.faults.hasOtherKey = true
    expect(await resultOf(from(OURS))).toBe('invalid')
  })

  test.each([
    [{ xms_edov: true }, 'in'],
    [{ xms_edov: '1' }, 'in'],
    [{ xms_edov: false }, 'unverifiedAddress'],
    [{ xms_edov: '0' }, 'unverifiedAddress'],
    [{ xms_edov: true, email: undefined }, 'unverifiedAddress'],
    [{ email_verified: true }, 'unverifiedAddress'],
  ])('%j as proof of an allowed domain: %s', async (claims, result) => {
    common({ OIDC_ALLOWED_DOMAINS: 'example.com' })
    expect(await resultOf(from(THEIRS, claims))).toBe(result)
  })

  test('an account is linked only on proof, and to one tenant', async () => {
    common()
    const { id, email } = await site.member()
    expect(await resultOf(from(THEIRS, { email_verified: true }, email))).toBe('unverified')
    expect(await resultOf(from(PERSONAL, { xms_edov: true }, email))).toBe('unverified')
    expect((await signIn(from(OURS, { xms_edov: true }, email))).user.id).toBe(id)
    expect(await resultOf(from(THEIRS, { xms_edov: true }, email))).toBe('taken')
  })
})

describe('on Google', () => {
  const google = (env) => imitate(GOOGLE, '/.well-known/openid-configuration', env)
  const from = (hd, email = at('example.com')) => person({ email }, { iss: GOOGLE, hd })

  test('no account is made until a list is set, and only a managed one is linked', async () => {
    google()
    expect([await resultOf(from('example.com')), await isClosed()]).toEqual(['noNewAccounts', true])
    const { id, email } = await site.member()
    expect(await resultOf(from(undefined, email))).toBe('unverified')
    expect((await signIn(from('example.com', email))).user.id).toBe(id)
    google({ OIDC_ALLOWED_DOMAINS: '*' })
    expect(await resultOf(from(undefined))).toBe('in')
  })

  test.each([
    ['example.com', 'example.com', 'in'],
    ['example.com', undefined, 'notAllowed'],
    ['example.com', 'other.test', 'notAllowed'],
    ['other.test', 'example.com', 'notAllowed'],
    ['gmail.com', undefined, 'in'],
  ])('an address at %s with hd %s: %s', async (domain, hd, result) => {
    google({ OIDC_ALLOWED_DOMAINS: 'example.com,gmail.com' })
    expect(await resultOf(from(hd, at(domain)))).toBe(result)
  })
})

describe('a fresh sign-in', () => {
  const start = (query = '?fresh=true') => open(`/api/users/oidc/start${query}`)
  const asked = ({ headers }) => new URL(headers.get('location')).searchParams

  test('is asked for only on request, and the lists still hold', async () => {
    configure({ OIDC_ALLOWED_DOMAINS: 'example.com' })
    for (const query of ['', '?fresh=false', '?prompt=none'])
      expect(asked(await start(query)).has('prompt')).toBe(false)
    expect(asked(await start()).get('prompt')).toBe('login')
    const [stranger, ada] = [person({ email: at('other.test') }), person()]
    expect((await signIn(stranger, await start())).reason).toBe('notAllowed')
    expect((await signIn(ada, await start())).user.email).toBe(ada.email)
  })

  // Only the name changes. Every address of the provider stays on loopback.
  test.each([
    GOOGLE,
    'https://login.microsoftonline.com/{tenantid}/v2.0',
    `https://login.microsoftonline.com/${OURS}/v2.0`,
  ])('is a choice of account at %s', async (issuer) => {
    imitate(issuer, '/.well-known/openid-configuration')
    expect(asked(await start()).get('prompt')).toBe('select_account')
  })

  test('is asked for again when the scope "groups" is refused', async () => {
    const begun = await start()
    const query = `error=invalid_scope&state=${asked(begun).get('state')}`
    const again = asked(await open(`/api/users/oidc/callback?${query}`, begun))
    expect([again.get('scope'), again.get('prompt')]).toEqual(['openid email profile', 'login'])
  })
})

// The status asks no provider, so none of these is contacted.
test.each([
  [GOOGLE, true],
  ['https://login.microsoftonline.com/Common/v2.0/', true],
  ['https://login.microsoftonline.com/organizations', true],
  ['https://login.microsoftonline.us/common/v2.0/.well-known/openid-configuration', true],
  [`https://login.microsoftonline.com/${PERSONAL}/v2.0`, true],
  [`https://login.microsoftonline.com/${OURS}/v2.0`, false],
  ['https://auth.test/common', false],
])(
  'the status knows by the address alone whether %s is open to all',
  async (OIDC_ISSUER, isShared) => {
    configure({ OIDC_ISSUER })
    expect(await isClosed()).toBe(isShared)
  },
)

test.each([
  ['OIDC_ALLOWED_DOMAINS', '*.example.com', { allowedDomains: ['*.example.com'] }],
  ['OIDC_ALLOWED_DOMAINS', '@example.com', { allowedDomains: ['@example.com'] }],
  ['OIDC_ALLOWED_DOMAINS', ' , ', { allowedDomains: [] }],
  ['OIDC_ALLOWED_TENANTS', 'example.com', { allowedTenants: ['example.com'] }],
  ['OIDC_CLIENT_AUTH', 'none', { clientAuth: 'none' }],
  ['OIDC_REQUIRED', 'perhaps', { required: 'perhaps' }],
])('%s=%s is refused by name, and so is its option', async (name, value, option) => {
  expect(() => readSettings({ [name]: value })).toThrow(`\n${name}: must`)
  const oidc = { issuer: provider.issuer, clientId: 'a', clientSecret: 'b', ...option }
  await expect(siteConfig({ plugin: { oidc } })).rejects.toThrow(`oidc.${Object.keys(option)[0]}`)
})

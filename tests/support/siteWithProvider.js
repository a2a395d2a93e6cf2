import { randomUUID } from 'node:crypto'

import { oidcOptions } from '../../server/oidcSettings.ts'
import { readSettings } from '../../server/settings.ts'
import { oidcOptions as optionsSchema } from '../../src/sso/options.ts'
import { clientFor, ok } from './client.js'
import { cookiesOf, oidcSettings, startIdentityProvider } from './identityProvider.js'
import { startMailServer } from './mailServer.js'
import { useSite } from './site.js'
import { emailThrough } from './siteConfig.js'

const SITE = 'http://site.test'

function replaceAll(target, values) {
  for (const key of Object.keys(target)) delete target[key]
  Object.assign(target, values)
}

/** A site with single sign-on. Each test begins with the provider's three settings and no others. */
export function useSiteWithProvider() {
  const [provider, mail] = [{}, {}]
  const optionsFor = (env) => oidcOptions(readSettings({ ...oidcSettings(provider), ...env }))
  const site = useSite(async () => {
    Object.assign(provider, await startIdentityProvider(`${SITE}/api/users/oidc/callback`))
    Object.assign(mail, await startMailServer())
    return { plugin: { oidc: optionsFor() }, config: { email: emailThrough(mail.url) } }
  })
  afterAll(() => Promise.all([provider.stop(), mail.stop()]))

  /** As a restart with these settings, which also forgets what was discovered. */
  function configure(env) {
    const { oidc } = site.payload.config.custom.chancery
    replaceAll(oidc, optionsSchema.parse(optionsFor(env)))
    globalThis[Symbol.for('chancery.oidcProvider')].delete(oidc)
  }
  beforeEach(() => {
    replaceAll(provider.faults)
    configure()
  })

  /** `idToken` has the claims that only the ID token carries. */
  function person(claims, idToken) {
    const subject = randomUUID()
    const all = { email: `${subject}@example.com`, email_verified: true, ...claims }
    provider.people.set(subject, all)
    return Object.assign(all, { subject, idToken })
  }

  const open = (path, after) =>
    fetch(site.url + path, {
      redirect: 'manual',
      headers: { cookie: after ? cookiesOf(after) : '' },
    })

  /** Follows a sign-in to its end. Gives the reason for a refusal, or the user and their client. */
  async function signIn({ subject, idToken }, begun) {
    provider.faults.claims = idToken
    let response = begun ?? (await open('/api/users/oidc/start'))
    while (response.status === 303) {
      const next = new URL(response.headers.get('location'))
      if (next.origin === SITE) return { reason: next.searchParams.get('oidc') }
      const answer = await provider.visit(next, subject)
      // The imitated providers do not name themselves in their answers.
      if (provider.faults.metadata?.issuer) answer.searchParams.delete('iss')
      response = await open(answer.pathname + answer.search, response)
    }
    const client = clientFor(site.url, /payload-token=([^;]+)/.exec(cookiesOf(response))[1])
    return { user: ok(await client.get('/users/me')).user, client }
  }

  const warnings = async () =>
    Object.fromEntries(
      ok(await site.admin.get('/dms/status')).warnings.map(({ code, message }) => [code, message]),
    )

  const audited = async (action, { id }) => {
    const text = 'select changes from audit_logs where action = $1 and actor_id = $2 order by id'
    return (await site.sql(text, [action, id])).map(({ changes }) => changes)
  }

  return { site, provider, mail, configure, person, open, signIn, warnings, audited }
}

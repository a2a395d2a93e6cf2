import { generateKeyPairSync, sign } from 'node:crypto'
import http from 'node:http'
import { text } from 'node:stream/consumers'

import Provider from 'oidc-provider'

import { listenOnLoopback } from './ports.js'

const CLIENT = { clientId: 'chancery', clientSecret: 'the secret: of/the+client' }

const DISCOVERY = '/.well-known/openid-configuration'

/** More clients, with the same secret. */
const OTHER_CLIENTS = [
  { client_id: 'without-groups', scope: 'openid email profile' },
  { client_id: 'signing', token_endpoint_auth_method: 'client_secret_jwt' },
]

const FORM = `<!doctype html><title>Provider</title><link rel="icon" href="data:,">
  <form method="post"><label>Subject <input name="subject"></label><button>Continue</button></form>`

const newKey = () => generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey

function resigned(token, changes, key) {
  const [header, body] = token.split('.')
  const claims = { ...JSON.parse(Buffer.from(body, 'base64url')), ...changes }
  const signed = `${header}.${Buffer.from(JSON.stringify(claims)).toString('base64url')}`
  return `${signed}.${sign('sha256', Buffer.from(signed), key).toString('base64url')}`
}

/**
 * A real OpenID Connect provider on loopback. `people` maps a subject to its claims, and an unknown
 * subject is declined. `faults` can change the metadata and the ID token's claims or key, or take the
 * provider down. `secretsSentIn` lists where each request for a token had the client's secret.
 */
export async function startIdentityProvider(redirectUri, port) {
  const people = new Map()
  const faults = {}
  const secretsSentIn = []
  const key = newKey()
  const server = http.createServer()
  await listenOnLoopback(server, port)
  // By this name it is another site than 127.0.0.1, as a real provider is.
  const issuer = `http://localhost:${server.address().port}`

  const provider = new Provider(issuer, {
    clients: [{ client_id: CLIENT.clientId }, ...OTHER_CLIENTS].map((client) => ({
      ...client,
      client_secret: CLIENT.clientSecret,
      redirect_uris: [redirectUri],
    })),
    claims: { email: ['email', 'email_verified'], profile: ['name'], groups: ['groups'] },
    cookies: { keys: ['a key for tests'] },
    features: { devInteractions: { enabled: false } },
    findAccount: (_context, sub) => ({
      accountId: sub,
      claims: () => ({ sub, ...people.get(sub) }),
    }),
    jwks: { keys: [key.export({ format: 'jwk' })] },
    pkce: { required: () => true },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
  })
  provider.use(async (context, next) => {
    await next()
    if (context.path === DISCOVERY) Object.assign(context.body, faults.metadata)
    if (context.path === '/token')
      secretsSentIn.push(
        context.get('authorization')
          ? 'header'
          : context.oidc.body.client_secret
            ? 'body'
            : 'neither',
      )
    if (!context.body?.id_token || !(faults.claims || faults.hasOtherKey)) return
    const signer = faults.hasOtherKey ? newKey() : key
    context.body.id_token = resigned(context.body.id_token, faults.claims, signer)
  })

  async function interact(request, response) {
    if (request.method === 'GET') return response.setHeader('Content-Type', 'text/html').end(FORM)
    const accountId = new URLSearchParams(await text(request)).get('subject')
    if (!people.has(accountId))
      return provider.interactionFinished(request, response, { error: 'access_denied' })
    const { params } = await provider.interactionDetails(request, response)
    const grant = new provider.Grant({ accountId, clientId: params.client_id })
    grant.addOIDCScope(params.scope)
    const result = { login: { accountId }, consent: { grantId: await grant.save() } }
    return provider.interactionFinished(request, response, result)
  }

  const serve = provider.callback()
  server.on('request', (request, response) => {
    if (faults.isDown) return request.socket.destroy()
    // Under any path, as Entra has one for each tenant.
    if (request.url.endsWith(DISCOVERY)) request.url = DISCOVERY
    return (request.url.startsWith('/interaction/') ? interact : serve)(request, response)
  })

  /** Does what a browser does at the provider, and gives the address that it is sent back to. */
  async function visit(address, subject) {
    const cookies = new Map()
    let url = new URL(address)
    while (url.origin === issuer) {
      const isForm = url.pathname.startsWith('/interaction/')
      const response = await fetch(url, {
        redirect: 'manual',
        headers: { cookie: [...cookies.values()].join('; ') },
        ...(isForm && { method: 'POST', body: new URLSearchParams({ subject }) }),
      })
      for (const cookie of response.headers.getSetCookie())
        cookies.set(cookie.split('=')[0], cookie.split(';')[0])
      if (!response.headers.has('location')) throw new Error(await response.text())
      url = new URL(response.headers.get('location'), url)
    }
    return url
  }

  return {
    issuer,
    ...CLIENT,
    people,
    faults,
    secretsSentIn,
    visit,
    stop: () => server.close().closeAllConnections(),
  }
}

export const oidcSettings = ({ issuer, clientId, clientSecret }) => ({
  OIDC_ISSUER: issuer,
  OIDC_CLIENT_ID: clientId,
  OIDC_CLIENT_SECRET: clientSecret,
})

/** The cookies that an answer sets, as a request sends them. */
export const cookiesOf = (response) =>
  response.headers
    .getSetCookie()
    .map((cookie) => cookie.split(';')[0])
    .join('; ')

/** Begins a single sign-on at one address of a site and ends it at another. Gives the user, or null. */
export async function signInThrough(provider, subject, beginAt, endAt = beginAt) {
  const after = (response) => ({ headers: { cookie: cookiesOf(response) }, redirect: 'manual' })
  const started = await fetch(`${beginAt}/api/users/oidc/start`, { redirect: 'manual' })
  const { pathname, search } = await provider.visit(started.headers.get('location'), subject)
  const finished = await fetch(endAt + pathname + search, after(started))
  return (await (await fetch(`${beginAt}/api/users/me`, after(finished))).json()).user
}

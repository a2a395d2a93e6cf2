// The routes of OpenID Connect. The two of a sign-in are opened by a browser that is not signed in.
import type { CollectionConfig, Config, Payload, PayloadRequest, UIField } from 'payload'

import { requireSystemAdmin } from '../../access/refusals.ts'
import { recordAttempt } from '../../audit/record.ts'
import { oneUser } from '../../core/actions/inputs.ts'
import { escapeHtml } from '../../core/html.ts'
import { OIDC_PATHS, oidcUrl } from '../../core/oidc.ts'
import type { OidcSettings } from '../../core/oidcSettings.ts'
import { clientComponent } from '../../core/panel.ts'
import type { Settings } from '../../core/settings.ts'
import { adminUrl } from '../../core/urls.ts'
import { type Attempt, attemptOf, cookieFor, expiredCookie, newAttempt } from '../../sso/attempt.ts'
import { authorizationUrl, identify, triesGroupsScope } from '../../sso/provider.ts'
import { signIn } from '../../sso/signIn.ts'
import { SignInRefusal } from '../../sso/SignInRefusal.ts'
import { unlinkAccount, unlinkUnverifiedOnReset } from '../../sso/unlink.ts'
import { parseMemberInput } from '../actions/callAction.ts'
import { privateJson } from '../http.ts'
import { publicPage } from './publicPage.ts'

/** The address must fit in a cookie. */
const MAX_RETURN_LENGTH = 2000

function redirect(to: URL, cookie?: string): Response {
  const headers = { Location: to.href, 'Cache-Control': 'no-store' }
  return new Response(null, {
    status: 303,
    headers: { ...headers, ...(cookie && { 'Set-Cookie': cookie }) },
  })
}

/** A path on this site. */
function returnPath({ payload, searchParams }: PayloadRequest): string {
  const { serverURL, routes } = payload.config
  const { origin } = new URL(serverURL)
  const wanted = searchParams.get('redirect') || routes.admin
  const { href } = URL.canParse(wanted, origin) ? new URL(wanted, origin) : { href: '' }
  if (!href.startsWith(`${origin}/`))
    throw new SignInRefusal('returnAddress', 'The return address is on another site.')
  return href.length > MAX_RETURN_LENGTH ? routes.admin : href.slice(origin.length)
}

function backToLogin(payload: Payload, error: unknown, returnTo?: string): Response {
  const isRefusal = error instanceof SignInRefusal
  if (isRefusal) payload.logger.warn(`An OpenID Connect sign-in was refused: ${error.message}`)
  else payload.logger.error({ err: error }, 'An OpenID Connect sign-in failed.')
  const login = new URL(adminUrl(payload, payload.config.admin.routes.login))
  login.searchParams.set('oidc', isRefusal ? error.reason : 'failed')
  if (returnTo) login.searchParams.set('redirect', returnTo)
  return redirect(login)
}

async function toProvider(payload: Payload, oidc: OidcSettings, attempt: Attempt) {
  const provider = await authorizationUrl(oidc, attempt, oidcUrl(payload, 'callback'))
  return redirect(provider, cookieFor(payload, attempt))
}

async function start(req: PayloadRequest, oidc: OidcSettings): Promise<Response> {
  const { payload } = req
  let returnTo: string | undefined
  try {
    returnTo = returnPath(req)
    const isFresh = req.searchParams.get('fresh') === 'true'
    return await toProvider(payload, oidc, newAttempt({ returnTo, isFresh }))
  } catch (error) {
    return backToLogin(payload, error, returnTo)
  }
}

/** A redirect would still count as coming from the provider's site, and Payload would ignore the session. */
function onwardPage(payload: Payload, path: string, session: string): Response {
  const address = new URL(payload.config.serverURL).origin + path
  const html = `<p><a href="${escapeHtml(address)}">Continue</a></p>`
  const page = publicPage(payload, { title: 'You are signed in', html })
  page.headers.set('Refresh', `0; url=${address}`)
  page.headers.append('Set-Cookie', session)
  page.headers.append('Set-Cookie', expiredCookie(payload))
  return page
}

async function finish(req: PayloadRequest, oidc: OidcSettings): Promise<Response> {
  const { payload } = req
  // Whoever was signed in before has no part in this.
  req.user = null
  const attempt = attemptOf(req)
  try {
    if (attempt?.state !== req.searchParams.get('state'))
      throw new SignInRefusal('interrupted', 'The state is wrong, or has expired.')
    // Anyone can write this error into their own callback, so it is remembered for nobody else.
    if (
      req.searchParams.get('error') === 'invalid_scope' &&
      (await triesGroupsScope(oidc, attempt))
    ) {
      payload.logger.warn(
        'The provider refused the scope "groups", so this sign-in goes on without it. Give the client that scope, or set OIDC_SCOPES.',
      )
      return await toProvider(payload, oidc, newAttempt({ ...attempt, skipsGroups: true }))
    }
    const answer = Object.assign(oidcUrl(payload, 'callback'), { search: req.search })
    const session = await signIn(req, oidc, await identify(oidc, attempt, answer))
    return onwardPage(payload, attempt.returnTo, session)
  } catch (error) {
    const { reason = 'failed', account = null } = error instanceof SignInRefusal ? error : {}
    const changes = { issuer: oidc.issuer, reason }
    // Anyone can open this address, and the log is permanent.
    if (attempt) await recordAttempt(req, { action: 'auth.failed', actor: account, changes })
    return backToLogin(payload, error, attempt?.returnTo)
  }
}

async function unlink(req: PayloadRequest): Promise<Response> {
  const { id } = await parseMemberInput(req, oneUser, req.routeParams)
  await requireSystemAdmin(req, 'unlink an identity')
  return privateJson({ unlinked: await unlinkAccount(req, id) })
}

const UNLINK_BUTTON: UIField = {
  name: 'chanceryUnlink',
  type: 'ui',
  admin: {
    components: { Field: clientComponent('OidcUnlink') },
    disableBulkEdit: true,
    disableListColumn: true,
  },
}

/** The users collection with the sign-in routes and the button to unlink, if the option `oidc` is set. */
export function withOidc(
  given: CollectionConfig,
  { oidc }: Settings,
  { serverURL }: Config,
): CollectionConfig {
  // Also without the option, since links outlive it.
  const beforeOperation = [...(given.hooks?.beforeOperation ?? []), unlinkUnverifiedOnReset]
  const users = { ...given, hooks: { ...given.hooks, beforeOperation } }
  if (!oidc) return users
  if (!serverURL)
    throw new Error("The option oidc needs `serverURL` in Payload's config, for the way back.")
  const { auth, endpoints = [], slug } = users
  if (!endpoints || (typeof auth === 'object' && auth.disableLocalStrategy)) {
    throw new Error(
      `The option oidc needs Payload's own sessions. Remove \`disableLocalStrategy\` and \`endpoints: false\` from "${slug}".`,
    )
  }
  return {
    ...users,
    fields: [...users.fields, UNLINK_BUTTON],
    endpoints: [
      ...endpoints,
      { method: 'get', path: OIDC_PATHS.start, handler: (req) => start(req, oidc) },
      { method: 'get', path: OIDC_PATHS.callback, handler: (req) => finish(req, oidc) },
      { method: 'delete', path: OIDC_PATHS.unlink, handler: unlink },
    ],
  }
}

// The routes of a share link, which need no account.
import { parseCookies, type PayloadHandler, type PayloadRequest } from 'payload'
import { z } from 'zod'

import { type OpenLink, openLink } from '../../access/linkRules.ts'
import { pageNumber } from '../../core/actions/inputs.ts'
import { ChanceryError, isChanceryError } from '../../core/errors.ts'
import { escapeHtml } from '../../core/html.ts'
import { type IdSchemaFor, parse, schemaFor } from '../../core/input.ts'
import type { Breadcrumb } from '../../core/types.ts'
import { dmsUrl } from '../../core/urls.ts'
import {
  checkPassword,
  isValidPass,
  PASS_SECONDS,
  passFor,
} from '../../documents/links/passwords.ts'
import { hashToken } from '../../documents/links/shareLinks.ts'
import {
  browseLink,
  downloadThroughLink,
  previewThroughLink,
} from '../../documents/links/visitLink.ts'
import { serveDownload } from '../files/download.ts'
import { bodyOf, parseJsonObject, queryOf } from '../http.ts'
import { anchor, embedded, nodeList, pager, PASSWORD_FORM } from './linkPage.ts'
import { publicPage } from './publicPage.ts'

const COOKIE = 'chancery-link'

export const linkQuery = (id: IdSchemaFor) =>
  z.object({
    item: id('nodes').optional(),
    page: pageNumber.default(1),
    from: pageNumber.default(1),
  })

const tokenOf = (req: PayloadRequest) => String(req.routeParams?.token)
const pathOf = (req: PayloadRequest) =>
  dmsUrl(req.payload, `/links/${tokenOf(req)}`, { isAbsolute: false })

/** A browser shows the cookie that it got for the password. A program may send the password itself. */
async function enter(req: PayloadRequest) {
  const link = await openLink(req, hashToken(tokenOf(req)))
  if (link.passwordHash && !isValidPass(req, link, parseCookies(req.headers).get(COOKIE) ?? '')) {
    const password = req.headers.get('x-link-password')
    if (password === null) {
      // The page's own form says it.
      const cure = wantsJson(req)
        ? 'This link needs its password. Send it in the header X-Link-Password.'
        : ''
      throw new ChanceryError('link.password_required', cure)
    }
    await checkPassword(req, link, Buffer.from(password, 'latin1').toString())
  }
  const { item = link.node, ...pages } = parse(schemaFor(req.payload, linkQuery), queryOf(req))
  return { link, item, ...pages }
}

function wantsJson({ headers }: PayloadRequest): boolean {
  const accepted = headers.get('accept') ?? ''
  return accepted.includes('application/json') && !accepted.includes('text/html')
}

/** A visitor gets a page also when they are refused, unless they ask for JSON. */
const withRefusalPage =
  (handler: PayloadHandler): PayloadHandler =>
  async (req) => {
    try {
      return await handler(req)
    } catch (error) {
      if (!isChanceryError(error) || wantsJson(req)) throw error
      const asksForPassword = error.code === 'link.password_required'
      const html = `<p role="alert">${escapeHtml(error.message)}</p>${asksForPassword ? PASSWORD_FORM : ''}`
      return publicPage(req.payload, {
        status: error.status,
        title: asksForPassword ? 'Enter the password' : 'This cannot be opened',
        html,
      })
    }
  }

async function content(
  req: PayloadRequest,
  link: OpenLink,
  node: Breadcrumb,
  page: number,
): Promise<string> {
  if (node.kind !== 'document' && node.kind !== 'note') return ''
  try {
    const shown = await previewThroughLink(req, link, node.id, page)
    return (
      pager(node.id, 'page', page, { hasNext: page < shown.pages, of: shown.pages }) +
      embedded(shown)
    )
  } catch (error) {
    if (!isChanceryError(error)) throw error
    return `<p>There is no preview. ${escapeHtml(error.message)}</p>`
  }
}

export const showLink = withRefusalPage(async (req) => {
  const { link, item, page, from } = await enter(req)
  const { node, items, hasNextPage } = await browseLink(req, link, item, from)
  const actions = [
    node.id === link.node ? '' : anchor(`?item=${node.parent}`, 'Up'),
    node.kind === 'document' && link.level === 'download'
      ? anchor(`${pathOf(req)}/download?item=${node.id}`, 'Download')
      : '',
  ]
  const isEmpty = items.length === 0 && node.kind !== 'document' && node.kind !== 'note'
  const html = `<nav>${actions.join('')}</nav>${await content(req, link, node, page)}
    ${isEmpty ? '<p>There is nothing in here.</p>' : nodeList(items)}${pager(node.id, 'from', from, { hasNext: hasNextPage })}`
  return publicPage(req.payload, { title: node.name, html, isWide: true })
})

export const unlockLink = withRefusalPage(async (req) => {
  const link = await openLink(req, hashToken(tokenOf(req)))
  const body = (await bodyOf(req)).toString()
  const isJson = req.headers.get('content-type')?.includes('json')
  const password = isJson
    ? parseJsonObject(body, 'The body').password
    : new URLSearchParams(body).get('password')
  if (link.passwordHash)
    await checkPassword(req, link, typeof password === 'string' ? password : '')
  const secure = req.payload.config.serverURL.startsWith('https:') ? '; Secure' : ''
  const cookie = `${COOKIE}=${passFor(req, link)}; Path=${pathOf(req)}; Max-Age=${PASS_SECONDS}; HttpOnly; SameSite=Lax${secure}`
  return new Response(null, {
    status: 303,
    headers: { Location: pathOf(req) + req.search, 'Set-Cookie': cookie },
  })
})

export const downloadByLink = withRefusalPage(async (req) => {
  const { link, item } = await enter(req)
  return serveDownload(req, await downloadThroughLink(req, link, item))
})

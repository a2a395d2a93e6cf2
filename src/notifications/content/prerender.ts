// Parsing HTML and deriving its text part cost far more than sending. So a message is rendered once,
// with slots for what differs between recipients, and each delivery only fills those.
import serialize from 'dom-serializer'
import { compile as compileToText } from 'html-to-text'
import { DomUtils, parseDocument } from 'htmlparser2'

import type { MessageContent } from '../../core/channel.ts'
import { invalid } from '../../core/errors.ts'
import { checkHtmlLimits } from './htmlLimits.ts'
import { inLayout } from './layout.ts'
import { PERSONAL_VARIABLES, slot } from './slots.ts'
import type { MessageSource } from './source.ts'
import { renderTemplate } from './templates.ts'

export type PrerenderedMessage = Omit<MessageContent, 'unsubscribeUrl'> & {
  /** The address behind each slot `link0`, `link1` and so on. */
  links: string[]
  /** The addresses that were taken out, since mail cannot or must not lead there. */
  removedLinks: string[]
}

export type PrerenderOptions = {
  /** Stands in for a missing push title and subject. Not a template. */
  title: string
  variables: Record<string, unknown>
  company: string
  isEssential: boolean
  isTracked: boolean
  /** The personal variables that are empty, since `#if` tells those apart. */
  empty: readonly string[]
}

const SAFE_LINK = /^(https?:\/\/|mailto:|tel:|[#/])/i
const withScheme = (url: string) => url.replace(/^(?=www\.)/i, 'https://')

const ACTIVE_ELEMENTS = [
  ...['script', 'iframe', 'object', 'embed', 'base'],
  // Parsers disagree on whether these hold markup or text, so markup can hide in them.
  ...['noscript', 'xmp', 'noembed', 'noframes', 'plaintext'],
]

const MAX_OUTPUT: Record<keyof MessageSource, number> = {
  emailSubject: 2000,
  emailContent: 500_000,
  callToActionText: 2000,
  callToActionUrl: 8000,
  pushTitle: 2000,
  pushBody: 20_000,
  pushImageUrl: 8000,
}

const textOptions = (ignoreHref: boolean) => ({
  wordwrap: false as const,
  selectors: [
    ...['h1', 'h2', 'h3', 'h4', 'h5', 'h6'].map((selector) => ({
      selector,
      options: { uppercase: false },
    })),
    { selector: 'img', format: 'skip' },
    { selector: 'tr', format: 'block' },
    { selector: 'td', format: 'inlineSurround', options: { suffix: ' ' } },
    { selector: 'a', options: { ignoreHref, linkBrackets: ['<', '>'] as [string, string] } },
  ],
})
const toTextWithLinks = compileToText(textOptions(false))
const toText = compileToText(textOptions(true))

/** Writes the HTML out again with every attribute quoted, no active content, and a slot for each link. */
function withLinkSlots(html: string, linkSlot: (url: string) => string, removed: string[]): string {
  const document = parseDocument(html)
  for (const element of DomUtils.findAll(() => true, document.children)) {
    const { attribs, name } = element
    if (ACTIVE_ELEMENTS.includes(name)) DomUtils.removeElement(element)
    for (const [attribute, value] of Object.entries(attribs)) {
      const url = withScheme(value.trim())
      if (attribute.startsWith('on') || /^(java|vb)script:/i.test(url)) delete attribs[attribute]
      if (attribute !== 'href' || url === slot('unsubscribe_url')) continue
      if (!SAFE_LINK.test(url)) {
        delete attribs.href
        removed.push(url)
      } else if (name !== 'link') attribs.href = linkSlot(url)
    }
  }
  return serialize(document, { encodeEntities: 'utf8' })
}

/** Throws a 400 that names the field, if a template or an address in it is wrong. */
export function prerender(source: MessageSource, setting: PrerenderOptions): PrerenderedMessage {
  const { empty, isEssential, isTracked, variables } = setting
  const { company_name: given } = variables
  const company = typeof given === 'string' && given ? given : setting.company
  const personal = PERSONAL_VARIABLES.map(
    (name) => [name, empty.includes(name) ? '' : slot(name)] as const,
  )
  const values = { variables, ...variables, ...Object.fromEntries(personal), company_name: company }
  const render = (field: keyof MessageSource, as: 'html' | 'text' = 'text') =>
    source[field] === undefined
      ? undefined
      : renderTemplate(
          { field, source: source[field], as, maxLength: MAX_OUTPUT[field] },
          values,
        ).trim()
  const address = (field: keyof MessageSource, allowed: RegExp) => {
    const url = withScheme(render(field) ?? '')
    if (!url || allowed.test(url) || url === slot('unsubscribe_url')) return url || undefined
    throw invalid(`${field}: must be an address that begins with https:// or http://.`)
  }

  const links: string[] = []
  const removedLinks: string[] = []
  const linkSlot = (url: string) =>
    url === slot('unsubscribe_url') ? url : slot(`link${links.push(url) - 1}`)
  const [subject, body, actionText] = [
    render('emailSubject'),
    render('emailContent', 'html'),
    render('callToActionText'),
  ]
  checkHtmlLimits('emailContent', body ?? '')
  const actionUrl = address('callToActionUrl', SAFE_LINK)
  const html =
    subject !== undefined &&
    body !== undefined &&
    withLinkSlots(
      inLayout(body, {
        subject,
        company,
        action: actionUrl ? { text: actionText || 'Open', url: actionUrl } : undefined,
        unsubscribeUrl: isEssential ? undefined : slot('unsubscribe_url'),
        pixelUrl: isTracked ? slot('pixel') : undefined,
      }),
      linkSlot,
      removedLinks,
    )

  return {
    title: render('pushTitle') ?? subject ?? setting.title,
    body: render('pushBody') ?? toText(body ?? ''),
    url: actionUrl ? linkSlot(actionUrl) : null,
    imageUrl: address('pushImageUrl', /^https?:\/\//i) ?? null,
    email: html ? { subject, html, text: toTextWithLinks(html) } : null,
    links,
    removedLinks,
  }
}

// Keeps the structure and the text of untrusted HTML. No attribute is copied as it stands.
import { Parser } from 'htmlparser2'

import { CAPS } from '../caps.ts'
import { type Content, type Element, element, isTag, type Tag } from '../content/tree.ts'
import { tooDeep } from '../refusal.ts'

const UNSEEN = new Set(['script', 'style', 'template', 'iframe', 'noembed', 'noframes', 'xml'])
const RASTER_DATA = /^data:image\/(png|jpeg|gif|webp);base64,[a-z\d+/=\s]+$/i

/** How Word and Outlook write hidden text. Either half alone has other uses. */
const isHiddenByWord = (style = '') =>
  /mso-hide:\s*all/i.test(style) && /display:\s*none/i.test(style)

const standIns = (tag: Tag, names: string) => names.split(' ').map((name) => [name, tag] as const)
const STAND_INS = new Map([
  ...standIns('b', 'strong'),
  ...standIns('i', 'em cite dfn var'),
  ...standIns('s', 'del strike'),
  ...standIns('u', 'ins'),
  ...standIns('code', 'kbd samp tt'),
  ...standIns('pre', 'textarea xmp'),
  ...standIns('div', 'address article aside button center details fieldset figcaption figure'),
  ...standIns('div', 'footer form header label legend main nav option section summary text title'),
])

const span = (value = '') => Math.min(Number.parseInt(value, 10) || 1, 1000)

function convert(name: string, attributes: Record<string, string>): Element | undefined {
  const { src = '', alt, colspan, rowspan } = attributes
  if (name === 'img') {
    if (RASTER_DATA.test(src)) return { ...element('img'), image: src }
    return element('i', alt ? [` ${alt} `] : [' '])
  }
  const tag = STAND_INS.get(name) ?? name
  if (tag === 'td' || tag === 'th') {
    return { ...element(tag), colspan: span(colspan), rowspan: span(rowspan) }
  }
  return isTag(tag) ? element(tag) : undefined
}

export function htmlContent(html: string): Content[] {
  const root = { children: new Array<Content>(), isPreformatted: false }
  const open = [root]
  const current = () => open.at(-1) ?? root

  const parser = new Parser(
    {
      onopentag(name, attributes) {
        const parent = current()
        // Old pages leave tags open by the thousand, so depth flattens them before it refuses.
        if (open.length > CAPS.depth * 50) throw tooDeep()
        const isHidden = isHiddenByWord(attributes.style)
        const converted =
          open.length < CAPS.depth && !isHidden ? convert(name, attributes) : undefined
        if (converted) parent.children.push(converted)
        else if (open.length >= CAPS.depth) parent.children.push(' ')
        open.push({
          children: isHidden || UNSEEN.has(name) ? [] : (converted ?? parent).children,
          isPreformatted: parent.isPreformatted || converted?.tag === 'pre',
        })
      },
      onclosetag: () => void open.pop(),
      ontext(text) {
        const { children, isPreformatted } = current()
        children.push(isPreformatted ? text : text.replace(/[ \t\r\n]+/g, ' '))
      },
    },
    { recognizeSelfClosing: true },
  )
  parser.end(html)
  return root.children
}

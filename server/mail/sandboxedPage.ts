import render from 'dom-serializer'
import { DomUtils, parseDocument } from 'htmlparser2'

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"
const LEFT_OUT = ['base', 'iframe', 'link', 'meta', 'script', 'source']

/**
 * An email for a sandboxed frame. It loads nothing, so reading it here never counts as opening it,
 * and its links open in a new tab. The policy is the guard; the rest spares the console.
 */
export function sandboxedPage(html: string): string {
  const email = parseDocument(html)
  for (const element of DomUtils.findAll(() => true, email.children)) {
    const { name, attribs } = element
    if (LEFT_OUT.includes(name)) DomUtils.removeElement(element)
    if (!attribs.src?.startsWith('data:')) delete attribs.src
    delete attribs.srcset
    if (!/^(https?|mailto):/i.test(attribs.href ?? '')) delete attribs.href
    if (name === 'a') Object.assign(attribs, { target: '_blank', rel: 'noreferrer' })
  }
  return `<!doctype html><meta http-equiv="Content-Security-Policy" content="${POLICY}">${render(email)}`
}

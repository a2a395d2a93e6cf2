// The HTML of a share link's page. Every name in it is escaped.
import { escapeHtml } from '../../core/html.ts'
import type { Id } from '../../core/types.ts'
import type { LinkedNode } from '../../documents/links/visitLink.ts'
import type { RenderedPages } from '../../documents/preview/rendition.ts'

export const PASSWORD_FORM = `<form method="post"><p><label for="password">This link needs a password.</label></p>
  <p><input id="password" name="password" type="password" required autofocus> <button>Open</button></p></form>`

const UNITS = ['bytes', 'KB', 'MB', 'GB']

function sizeOf(bytes: number): string {
  const power = Math.min(Math.floor(Math.log10(bytes || 1) / 3), UNITS.length - 1)
  return `${Number((bytes / 1000 ** power).toFixed(1))} ${UNITS[power]}`
}

export const anchor = (href: string, text: string) =>
  `<a href="${escapeHtml(href)}">${escapeHtml(text)}</a>`

export const nodeList = (items: LinkedNode[]): string =>
  `<ul>${items
    .map(
      ({ id, name, kind, fileSize }) =>
        `<li>${anchor(`?item=${id}`, name)}<small>${fileSize === null ? kind : sizeOf(fileSize)}</small></li>`,
    )
    .join('')}</ul>`

export function pager(
  item: Id,
  name: string,
  page: number,
  { hasNext, of }: { hasNext: boolean; of?: number },
): string {
  if (page === 1 && !hasNext) return ''
  const to = (number: number, text: string) => anchor(`?item=${item}&${name}=${number}`, text)
  return `<nav>${page > 1 ? to(page - 1, 'Previous') : ''}<span>Page ${page}${of ? ` of ${of}` : ''}</span>${hasNext ? to(page + 1, 'Next') : ''}</nav>`
}

export function embedded({ type, bytes }: RenderedPages): string {
  if (type.startsWith('image/'))
    return `<img alt="The page" src="data:${type};base64,${bytes.toString('base64')}">`
  return `<iframe title="The content" sandbox srcdoc="${escapeHtml(bytes.toString())}"></iframe>`
}

import {
  aside,
  type Content,
  element,
  type FlowingDocument,
  paragraphs,
  singlePage,
} from './tree.ts'

type Mail = {
  subject: string | undefined
  headers: Record<string, string | undefined>
  body: Content[]
  /** Their names. Their content is not read. */
  attachments: string[]
}

export function mailPage({ subject = '', headers, body, attachments }: Mail): FlowingDocument {
  const rows = Object.entries(headers).flatMap(([name, value]) =>
    value ? [element('tr', [element('th', [name]), element('td', [value])])] : [],
  )
  return singlePage([
    element('h2', [subject]),
    element('table', rows),
    element('div', body),
    ...aside('Attachments', attachments.flatMap(paragraphs)),
  ])
}

import { mailPage } from '../content/mailPage.ts'
import { element, type FlowingDocument } from '../content/tree.ts'
import { decodeText } from '../text/decodeText.ts'
import { htmlContent } from '../text/htmlContent.ts'

const PROPERTY = {
  subject: '0037',
  from: '0c1a',
  to: '0e04',
  cc: '0e03',
  body: '1000',
  html: '1013',
  fileName: '3707',
}

/** Each property of an Outlook message is a stream, named by its id and its type. */
export function readMsg(
  paths: string[],
  stream: (path: string) => Buffer | undefined,
): FlowingDocument {
  const text = (id: string, folder = ''): string | undefined => {
    const name = `${folder}__substg1.0_${id}`
    const narrow = stream(`${name}001e`) ?? stream(`${name}0102`)
    return stream(`${name}001f`)?.toString('utf16le') ?? (narrow && decodeText(narrow))
  }
  const html = text(PROPERTY.html)
  return mailPage({
    subject: text(PROPERTY.subject),
    headers: { From: text(PROPERTY.from), To: text(PROPERTY.to), Cc: text(PROPERTY.cc) },
    body: html ? htmlContent(html) : [element('pre', [text(PROPERTY.body) ?? ''])],
    attachments: paths
      .filter((path) => /^__attach[^/]*\/$/.test(path))
      .map((folder) => text(PROPERTY.fileName, folder) ?? ''),
  })
}

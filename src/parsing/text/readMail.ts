import PostalMime, { type Address } from 'postal-mime'

import { mailPage } from '../content/mailPage.ts'
import { element, type FlowingDocument } from '../content/tree.ts'
import { htmlContent } from './htmlContent.ts'

const listed = (addresses: Address[] = []): string =>
  addresses
    .map(({ name, address, group }) => `${name} ${group ? listed(group) : `<${address}>`}`.trim())
    .join(', ')

export async function readMail(bytes: Buffer): Promise<FlowingDocument> {
  const mail = await PostalMime.parse(bytes)
  return mailPage({
    subject: mail.subject,
    headers: {
      From: listed(mail.from && [mail.from]),
      To: listed(mail.to),
      Cc: listed(mail.cc),
      Date: mail.date,
    },
    body: mail.html ? htmlContent(mail.html) : [element('pre', [mail.text ?? ''])],
    attachments: mail.attachments.map(({ filename }) => filename ?? ''),
  })
}

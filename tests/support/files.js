import { createHash } from 'node:crypto'

import { PDFDocument } from 'pdf-lib'

export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex')

export async function makePdf(text = 'Supplier contract') {
  const pdf = await PDFDocument.create()
  pdf.addPage().drawText(text, { x: 72, y: 720 })
  return Buffer.from(await pdf.save())
}

import { buffer } from 'node:stream/consumers'

import { PDFDocument, rgb, StandardFonts } from 'pdf-lib'
import sharp from 'sharp'
import { ZipFile } from 'yazl'

/** Headings with their text. */
export type Sections = Record<string, string>

const INK = rgb(0.08, 0.24, 0.4)

/** A page for each section. */
export async function pdf(title: string, sections: Sections): Promise<Uint8Array> {
  const file = await PDFDocument.create()
  const font = await file.embedFont(StandardFonts.Helvetica)
  const bold = await file.embedFont(StandardFonts.HelveticaBold)
  for (const [at, [heading, text]] of Object.entries(sections).entries()) {
    const page = file.addPage()
    page.drawRectangle({ x: 0, y: 742, width: 596, height: 100, color: INK })
    page.drawText(title, { x: 60, y: 780, size: 24, font: bold, color: rgb(1, 1, 1) })
    page.drawText(`${at + 1}. ${heading}`, { x: 60, y: 680, size: 17, font: bold, color: INK })
    page.drawText(text, { x: 60, y: 645, size: 12, font, maxWidth: 475, lineHeight: 19 })
    page.drawText(`Harbourline Ferries, page ${at + 1}`, { x: 60, y: 50, size: 9, font })
  }
  return file.save()
}

const OOXML = 'http://schemas.openxmlformats.org'

export function docx(title: string, sections: Sections): Promise<Uint8Array> {
  const paragraph = (text: string, look = '') =>
    `<w:p><w:r><w:rPr>${look}</w:rPr><w:t>${text}</w:t></w:r></w:p>`
  const body = Object.entries(sections).map(
    ([heading, text]) => paragraph(heading, '<w:b/>') + paragraph(text),
  )
  const parts = {
    '[Content_Types].xml': `<Types xmlns="${OOXML}/package/2006/content-types">
      <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
      <Override PartName="/word/document.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"/></Types>`,
    '_rels/.rels': `<Relationships xmlns="${OOXML}/package/2006/relationships">
      <Relationship Id="r1" Type="${OOXML}/officeDocument/2006/relationships/officeDocument" Target="word/document.xml"/></Relationships>`,
    'word/document.xml': `<w:document xmlns:w="${OOXML}/wordprocessingml/2006/main"><w:body>
      ${paragraph(title, '<w:b/><w:sz w:val="40"/>')}${body.join('')}</w:body></w:document>`,
  }
  const zip = new ZipFile()
  for (const [name, xml] of Object.entries(parts)) zip.addBuffer(Buffer.from(xml), name)
  zip.end()
  return buffer(zip.outputStream)
}

export const csv = (...rows: string[]): Uint8Array => Buffer.from(`${rows.join('\n')}\n`)

export function deckPlan(): Promise<Uint8Array> {
  const lanes = [110, 170, 230, 290].map(
    (y) => `<rect x="150" y="${y}" width="560" height="40" rx="6" fill="#bcd7ee"/>`,
  )
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="960" height="440"><rect width="960" height="440" fill="#f4f8fb"/>
    <path d="M90 70H720Q900 120 900 220T720 370H90Z" fill="#fff" stroke="#143d66" stroke-width="6"/>${lanes.join('')}
    <circle cx="790" cy="220" r="28" fill="#2e9c57"/></svg>`
  return sharp(Buffer.from(svg)).png().toBuffer()
}

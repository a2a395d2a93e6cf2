import { CAPS, inDigits } from './caps.ts'
import { holdsHidden, withoutHidden } from './content/hidden.ts'
import { toText } from './content/toText.ts'
import type { FlowingDocument } from './content/tree.ts'
import { withDocument } from './openDocument.ts'
import type { Inputs } from './process/protocol.ts'
import { rasterText } from './raster/rasterText.ts'
import type { Extraction } from './types.ts'

/** Ligatures, and the look-alikes that PDF fonts give for Chinese and Arabic letters. */
const PRESENTATION_FORMS = /[\u2f00-\u2fdf\ufb00-\ufdff\ufe70-\ufefc]+/g
const INVISIBLE = /[\u00ad\u2060\ufeff\0]/g

const tidy = (text: string): string =>
  text
    .replace(INVISIBLE, '')
    .replace(/\r\n?|[\v\f\u2028\u2029]/g, '\n')
    .replace(/[^\P{Cc}\t\n]|\u00a0/gu, ' ')
    .replace(PRESENTATION_FORMS, (forms) => forms.normalize('NFKC'))
    .normalize('NFC')
    .replace(/\s{2,}/g, (space) =>
      space.includes('\n') ? '\n' : space.includes('\t') ? '\t' : ' ',
    )
    .trim()

function flowingText(document: FlowingDocument) {
  return {
    text: toText(withoutHidden(document).pages.flat(), CAPS.textLength),
    notes: document.note ? [document.note] : [],
    withHidden: toText(document.pages.filter(holdsHidden).flat(), CAPS.textLength),
  }
}

const capped = (text: string) => text.slice(0, CAPS.textLength)

export const extractText = (
  { source, ocr }: Inputs['extractText'],
  deadline: number,
): Promise<Extraction> =>
  withDocument({ source, showsHidden: true }, async (document) => {
    const { text, notes, withHidden } =
      document.kind === 'raster'
        ? { ...(await rasterText(document, ocr, deadline)), withHidden: '' }
        : flowingText(document)
    const tidied = tidy(capped(text))
    const textWithHidden = capped(tidy(capped(withHidden))).toWellFormed()
    const isCut = Math.max(text.length, tidied.length) > CAPS.textLength
    const note = isCut
      ? `Only the first ${inDigits(CAPS.textLength)} characters were read.`
      : notes.join(' ')
    return {
      status: 'indexed',
      text: capped(tidied).toWellFormed(),
      ...(textWithHidden && { textWithHidden }),
      ...(note && { note }),
    }
  })

import { CAPS, inDigits } from './caps.ts'
import { toText } from './content/toText.ts'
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

export const extractText = (
  { source, ocr }: Inputs['extractText'],
  deadline: number,
): Promise<Extraction> =>
  withDocument(source, async (document) => {
    const { text, notes } =
      document.kind === 'raster'
        ? await rasterText(document, ocr, deadline)
        : {
            text: toText(document.pages.flat(), CAPS.textLength),
            notes: document.note ? [document.note] : [],
          }
    const tidied = tidy(text.slice(0, CAPS.textLength))
    const isCut = Math.max(text.length, tidied.length) > CAPS.textLength
    const note = isCut
      ? `Only the first ${inDigits(CAPS.textLength)} characters were read.`
      : notes.join(' ')
    return {
      status: 'indexed',
      text: tidied.slice(0, CAPS.textLength).toWellFormed(),
      ...(note && { note }),
    }
  })

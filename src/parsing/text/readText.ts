import MarkdownIt from 'markdown-it'

import { element, type FlowingDocument, singlePage } from '../content/tree.ts'
import { damaged } from '../refusal.ts'
import { decodeMarkup, decodeText } from './decodeText.ts'
import { htmlContent } from './htmlContent.ts'
import { readCsv } from './readCsv.ts'

// eslint-disable-next-line no-control-regex -- Logs hold these, right against their words.
const TERMINAL_COLOUR = /\x1b\[[\d;]{0,30}m/g

const markdown = new MarkdownIt({ html: true })

function isBinary(text: string): boolean {
  const sample = text.slice(0, 4096)
  // eslint-disable-next-line no-control-regex -- These are what text does not hold.
  const controls = sample.match(/[\0-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0
  return controls > 2 + sample.length / 20
}

export function readText(bytes: Buffer, type: string): FlowingDocument {
  const decode = /html|xml/.test(type) ? decodeMarkup : decodeText
  const text = decode(bytes).replace(TERMINAL_COLOUR, '')
  if (isBinary(text)) throw damaged()

  if (type === 'text/html' || type === 'application/xhtml+xml') return singlePage(htmlContent(text))
  if (type === 'text/markdown') return singlePage(htmlContent(markdown.render(text)))
  if (type === 'text/csv' || type === 'text/tab-separated-values') return readCsv(text)
  return singlePage([element('pre', [text])])
}

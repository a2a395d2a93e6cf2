// Draws the start of a document that has no pages of its own, for its thumbnail.
import { type Canvas, createCanvas, type SKRSContext2D } from '@napi-rs/canvas'

import { toText } from '../content/toText.ts'
import { type Content, type Element, type FlowingDocument, isInline } from '../content/tree.ts'
import { FONT_FAMILIES } from './fonts.ts'

const SIZES = { text: [452, 640], sheet: [640, 452], slide: [640, 400] } as const
const MARGIN = 32
const MAX_COLUMNS = 7
const MAX_CHARACTERS = 5000

const startOf = (content: Content[]) => toText(content, MAX_CHARACTERS).slice(0, MAX_CHARACTERS)

class Sketch {
  readonly #context: SKRSContext2D
  readonly #width: number
  readonly #bottom: number
  readonly #fontSize: number
  #y = MARGIN

  constructor(canvas: Canvas, fontSize: number) {
    this.#context = canvas.getContext('2d')
    this.#width = canvas.width - 2 * MARGIN
    this.#bottom = canvas.height - MARGIN
    this.#fontSize = fontSize
    Object.assign(this.#context, {
      fillStyle: 'white',
      strokeStyle: '#c4c8cd',
      textBaseline: 'top',
    })
    this.#context.fillRect(0, 0, canvas.width, canvas.height)
    this.#context.fillStyle = '#26292d'
  }

  blocks(content: Content[], marker = ''): void {
    let line: Content[] = []
    const endLine = () => {
      const text = startOf(line).trim()
      if (text) this.#paragraph(marker + text, this.#fontSize)
      line = []
    }
    for (const node of content) {
      if (this.#y > this.#bottom) return
      if (typeof node === 'string' || isInline(node.tag)) line.push(node)
      else {
        endLine()
        this.#block(node, marker)
      }
    }
    endLine()
  }

  #block({ tag, children }: Element, marker: string): void {
    // Comments and speaker's notes do not belong on a cover.
    if (tag === 'aside') return
    if (/^h\d/.test(tag)) this.#paragraph(startOf(children), this.#fontSize * 1.5, 'bold')
    else if (tag === 'tr') this.#row(children)
    else if (tag === 'table') {
      this.blocks(children)
      this.#y += this.#fontSize
    } else this.blocks(children, tag === 'li' ? '• ' : marker)
  }

  #paragraph(text: string, size: number, weight = ''): void {
    const context = this.#context
    context.font = `${weight} ${size}px ${FONT_FAMILIES}`.trim()
    for (const source of text.replaceAll('\t', '  ').split(/\r\n?|\n/)) {
      let line = ''
      for (const [word] of source.matchAll(/[^\s\u2e80-\ud7ff]{1,30}\s*|./gu)) {
        if (this.#y + size > this.#bottom) break
        if (line && context.measureText(line + word).width > this.#width) {
          this.#line(line, size)
          line = ''
        }
        line += word
      }
      this.#line(line, size)
    }
    this.#y += size / 2
  }

  #line(text: string, size: number): void {
    if (this.#y + size <= this.#bottom) this.#context.fillText(text, MARGIN, this.#y)
    this.#y += size * 1.35
  }

  #row(children: Content[]): void {
    const context = this.#context
    const cells = children.filter((cell) => typeof cell !== 'string').slice(0, MAX_COLUMNS)
    const [width, height] = [this.#width / cells.length, this.#fontSize * 1.8]
    context.font = `${this.#fontSize}px ${FONT_FAMILIES}`
    cells.forEach((cell, column) => {
      const x = MARGIN + column * width
      context.strokeRect(x, this.#y, width, height)
      context.save()
      context.beginPath()
      context.rect(x, this.#y, width - 3, height)
      context.clip()
      context.fillText(
        startOf([cell]).slice(0, 100).replace(/\s+/g, ' '),
        x + 4,
        this.#y + height / 4,
      )
      context.restore()
    })
    this.#y += height
  }
}

export function drawTextThumbnail({ layout, pages }: FlowingDocument, page: number): Canvas {
  const [width, height] = SIZES[layout]
  const canvas = createCanvas(width, height)
  new Sketch(canvas, layout === 'slide' ? 20 : 12).blocks(pages[page - 1] ?? [])
  return canvas
}

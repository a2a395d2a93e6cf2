import { CAPS, inDigits } from '../caps.ts'
import { aside, type Content, element, type FlowingDocument, paragraphs } from './tree.ts'

const EMPTY_CELL = element('td')

/** Collects the cells of one sheet after another, within the cap on cells. */
export class Workbook {
  readonly #pages: Content[][] = []
  #rows = new Map<number, Map<number, string>>()
  #cellCount = 0

  get isFull(): boolean {
    return this.#cellCount > CAPS.cells
  }

  setCell(row: number, column: number, text: string): void {
    if (text === '' || ++this.#cellCount > CAPS.cells) return
    const cells = this.#rows.get(row) ?? new Map<number, string>()
    this.#rows.set(row, cells.set(column, text))
  }

  /** `remarks` are the comments, text boxes, headers and footers. */
  endSheet(name: string, remarks: string[] = []): void {
    this.#pages.push([
      ...(name ? [element('h2', [name])] : []),
      element('table', this.#tableRows()),
      ...aside('Notes', remarks.flatMap(paragraphs)),
    ])
    this.#rows = new Map()
  }

  toDocument(): FlowingDocument {
    const note = this.isFull ? `Only the first ${inDigits(CAPS.cells)} cells were read.` : undefined
    const pages = this.#pages.length > 0 ? this.#pages : [[]]
    return { kind: 'flowing', layout: 'sheet', pages, note }
  }

  /** Empty rows and columns are left out, so a stray cell far away costs nothing. */
  #tableRows(): Content[] {
    const used = new Set<number>()
    for (const cells of this.#rows.values()) for (const column of cells.keys()) used.add(column)
    const columns = [...used].sort((a, b) => a - b)
    const isTooSparseToAlign = columns.length * this.#rows.size > CAPS.cells * 4
    return [...this.#rows]
      .sort(([a], [b]) => a - b)
      .map(([, cells]) => {
        const texts = isTooSparseToAlign ? [...cells.values()] : columns.map((at) => cells.get(at))
        return element(
          'tr',
          texts.map((text) => (text ? element('td', [text]) : EMPTY_CELL)),
        )
      })
  }
}

import { CAPS, inDigits } from '../caps.ts'
import { hidden, hiddenIf, hiddenPage } from './hidden.ts'
import { aside, type Content, element, type FlowingDocument, paragraphs } from './tree.ts'

const EMPTY_CELL = element('td')
/** More than any spreadsheet program has. */
const COLUMNS = 2 ** 15

/** A comment, text box, header or footer. A comment is hidden with its cell. */
export type Remark = { text: string; isHidden?: boolean; cell?: { row: number; column: number } }

/** Collects the cells of one sheet after another, within the cap on cells. */
export class Workbook {
  readonly #pages: Content[][] = []
  readonly #rows = new Map<number, Map<number, string>>()
  readonly #hiddenRows = new Set<number>()
  readonly #hiddenColumns = new Uint8Array(COLUMNS)
  #cellCount = 0

  get isFull(): boolean {
    return this.#cellCount > CAPS.cells
  }

  setCell(row: number, column: number, text: string): void {
    if (text === '' || ++this.#cellCount > CAPS.cells) return
    const cells = this.#rows.get(row) ?? new Map<number, string>()
    this.#rows.set(row, cells.set(column, text))
  }

  hideRow(row: number): void {
    this.#hiddenRows.add(row)
  }

  hideColumns(first: number, last: number): void {
    this.#hiddenColumns.fill(1, first, last + 1)
  }

  endSheet(name: string, remarks: Remark[] = [], isHidden = false): void {
    const notes = remarks
      .filter(({ text }) => text !== '')
      .flatMap(({ text, isHidden = false, cell }) =>
        hiddenIf(isHidden || (!!cell && this.#isHidden(cell.row, cell.column)), paragraphs(text)),
      )
    const page = [
      ...(name ? [element('h2', [name])] : []),
      element('table', this.#tableRows()),
      ...aside('Notes', notes),
    ]
    this.#pages.push(isHidden ? hiddenPage('sheet', page) : page)
    this.#rows.clear()
    this.#hiddenRows.clear()
    this.#hiddenColumns.fill(0)
  }

  toDocument(): FlowingDocument {
    const note = this.isFull ? `Only the first ${inDigits(CAPS.cells)} cells were read.` : undefined
    const pages = this.#pages.length > 0 ? this.#pages : [[]]
    return { kind: 'flowing', layout: 'sheet', pages, note }
  }

  #isHidden(row: number, column: number): boolean {
    return this.#hiddenRows.has(row) || this.#hiddenColumns[column] === 1
  }

  /**
   * Empty rows and columns are left out, so a stray cell far away costs nothing. Those that only
   * hidden cells fill count as hidden, or a gap would tell of them.
   */
  #tableRows(): Content[] {
    const [used, shownColumns, shownRows] = [new Set<number>(), new Set(), new Set()]
    for (const [row, cells] of this.#rows) {
      for (const column of cells.keys()) {
        used.add(column)
        if (this.#isHidden(row, column)) continue
        shownColumns.add(column)
        shownRows.add(row)
      }
    }
    const columns = [...used].sort((a, b) => a - b)
    const isTooSparseToAlign = columns.length * this.#rows.size > CAPS.cells * 4
    return [...this.#rows]
      .sort(([a], [b]) => a - b)
      .map(([row, texts]) => {
        const cells = (isTooSparseToAlign ? [...texts.keys()] : columns).map((column) => {
          const text = texts.get(column)
          const cell = text ? element('td', [text]) : EMPTY_CELL
          return shownColumns.has(column) ? cell : hidden(cell)
        })
        return shownRows.has(row) ? element('tr', cells) : hidden(element('tr', cells))
      })
  }
}

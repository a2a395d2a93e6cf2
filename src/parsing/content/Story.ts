import {
  appendListItem,
  type Content,
  element,
  type Emphasis,
  emphasised,
  hasContent,
  type ParagraphRole,
  tagForLevel,
} from './tree.ts'

/** Builds a tree from formats that only mark where a paragraph, a cell or a row ends. */
export class Story {
  readonly #blocks: Content[] = []
  #rows: Content[] = []
  #cells: Content[] = []
  #cellBlocks: Content[] = []
  #line: Content[] = []

  addText(text: string, emphasis: Emphasis = {}): void {
    if (text) this.#line.push(...emphasised([text], emphasis))
  }

  breakLine(): void {
    this.#line.push(element('br'))
  }

  endParagraph({ headingLevel, list }: ParagraphRole = {}, isInTable = false): void {
    const line = this.#line
    this.#line = []
    if (!isInTable) this.#endTable()
    if (!line.some(hasContent)) return
    const blocks = isInTable ? this.#cellBlocks : this.#blocks
    if (list && headingLevel === undefined) appendListItem(blocks, line, list)
    else blocks.push(element(tagForLevel(headingLevel), line))
  }

  endCell(): void {
    this.endParagraph({}, true)
    this.#cells.push(element('td', this.#cellBlocks))
    this.#cellBlocks = []
  }

  endRow(): void {
    if (this.#cellBlocks.length > 0) this.endCell()
    if (this.#cells.length > 0) this.#rows.push(element('tr', this.#cells))
    this.#cells = []
  }

  finish(): Content[] {
    this.endParagraph()
    return this.#blocks
  }

  #endTable(): void {
    this.endRow()
    if (this.#rows.length > 0) this.#blocks.push(element('table', this.#rows))
    this.#rows = []
  }
}

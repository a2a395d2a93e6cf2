// Takes what Word does not show out of a part's XML, before it is read: hidden text and shapes,
// tracked deletions, and the notes, comments and charts that hang from them.
import { CommentedText } from '../content/CommentedText.ts'
import { chartIdsIn } from './drawing.ts'
import { valueAt } from './wordStyles.ts'
import { child, elementsOf, findAll, isTrue, type XmlElement } from './xml.ts'

/** Whether the styles around a run hide it. */
type Around = { table: boolean; paragraph: boolean }
type StyleType = 'paragraph' | 'character' | 'table'

const NOTES = ['footnote', 'endnote', 'comment']
const UNSTYLED: Around = { table: false, paragraph: false }

/** A run in a formula has two sets of properties. */
function vanishes(owner: XmlElement | undefined): boolean | undefined {
  const marks = elementsOf(owner)
    .filter(({ name }) => name === 'rPr')
    .flatMap(elementsOf)
    .filter(({ name }) => name === 'vanish')
  if (marks.length === 0) return undefined
  return marks.some(({ attributes: { val = '' } }) => !/^\s*(0|false|off)\s*$/.test(val))
}

function isDeletedOrHiddenShape(node: XmlElement): boolean {
  const { name, attributes } = node
  if (name === 'del' || name === 'moveFrom' || attributes.type === 'Word.Deletion') return true
  if (name === 'tr') return Boolean(child(node, 'trPr', 'del'))
  if (name === 'tc') return Boolean(child(node, 'tcPr', 'cellDel'))
  const shape = child(node, 'docPr') ?? child(node, 'cNvPr')
  return isTrue(shape?.attributes.hidden) || /visibility:\s*hidden/.test(attributes.style ?? '')
}

/** The parts of a table style that apply to a cell, the strongest first. */
function partsAt(table: XmlElement, [row, rows]: Place, [column, columns]: Place): string[] {
  const look = child(table, 'tblPr', 'tblLook')?.attributes
  const has = (name: string, bit: number) =>
    look?.[name] ? isTrue(look[name]) : (Number.parseInt(look?.val ?? '1e0', 16) & bit) !== 0
  const band = (position: number, size: string) =>
    (Math.floor(position / (Number(valueAt(table, 'tblPr', size)) || 1)) % 2) + 1
  const [hasHead, hasSide] = [has('firstRow', 0x20), has('firstColumn', 0x80)]
  const [top, bottom] = [hasHead && row === 0, has('lastRow', 0x40) && row === rows - 1]
  const [left, right] = [
    hasSide && column === 0,
    has('lastColumn', 0x100) && column === columns - 1,
  ]
  return [
    (top || bottom) && (left || right) && `${top ? 'n' : 's'}${left ? 'w' : 'e'}Cell`,
    top ? 'firstRow' : bottom && 'lastRow',
    left ? 'firstCol' : right && 'lastCol',
    !has('noHBand', 0x200) &&
      !(top || bottom) &&
      `band${band(row - Number(hasHead), 'tblStyleRowBandSize')}Horz`,
    !has('noVBand', 0x400) &&
      !(left || right) &&
      `band${band(column - Number(hasSide), 'tblStyleColBandSize')}Vert`,
    'wholeTable',
  ].filter((part) => part !== false)
}
type Place = [at: number, of: number]

export class WordHiddenText {
  /** The ids of the relationships to charts and diagrams that were taken out. */
  readonly charts = new Set<string | undefined>()
  readonly #notes = new Set<string>()
  readonly #commented = new CommentedText<string | undefined>()
  readonly #commentsOnShownText = new Set<string | undefined>()
  readonly #styles: Map<string | undefined, XmlElement>
  readonly #defaultStyles: Map<string, XmlElement>
  readonly #answers = new Map<string, boolean>()
  readonly #hidesByDefault: boolean
  readonly #cellsHiddenByStyle = new WeakSet<XmlElement>()

  constructor(styleSheet: XmlElement) {
    const styles = findAll(styleSheet, 'style')
    this.#styles = new Map(styles.map((style) => [style.attributes.styleId, style]))
    this.#defaultStyles = new Map(
      styles
        .filter(({ attributes }) => isTrue(attributes.default))
        .map((style) => [style.attributes.type ?? 'paragraph', style]),
    )
    this.#hidesByDefault = vanishes(findAll(styleSheet, 'rPrDefault')[0]) ?? false
  }

  /** Prunes the node, and says whether any of it is left. A note must come after its reference. */
  prune(node: XmlElement, outer = UNSTYLED): boolean {
    const { name, attributes } = node
    if (name.endsWith('Pr')) return true
    const isHiddenRun = name === 'r' && this.#hidesRun(node, outer)
    this.#followComments(node, isHiddenRun)
    if (
      isHiddenRun ||
      isDeletedOrHiddenShape(node) ||
      this.#notes.has(`${name} ${attributes.id}`)
    ) {
      this.#dropWhatHangsFrom(node)
      return false
    }
    const around = this.#within(node, outer)
    node.children = node.children.filter(
      (each) => typeof each === 'string' || this.prune(each, around),
    )
    if (name !== 'p' || findAll(node, 'r').length > 0) return true
    // An empty paragraph without its mark takes no number in a list.
    const mark = child(node, 'pPr')
    return !child(mark, 'rPr', 'del') && !this.#hidesRun(mark, around)
  }

  #followComments(node: XmlElement, isHiddenRun: boolean): void {
    const { name, attributes } = node
    if (name === 'commentRangeStart') this.#commented.start(attributes.id)
    else if (name === 'commentRangeEnd') {
      const isShown = this.#commented.end(attributes.id)
      if (isShown) this.#commentsOnShownText.add(attributes.id)
      else if (isShown === false) this.#notes.add(`comment ${attributes.id}`)
    } else if (name === 'r') {
      const mark = child(node, 'commentReference')
      if (!mark || child(node, 't')) this.#commented.add(!isHiddenRun)
      // The comment then no longer hangs from this run.
      if (mark && this.#commentsOnShownText.has(mark.attributes.id))
        node.children = node.children.filter((each) => each !== mark)
    }
  }

  #within(node: XmlElement, outer: Around): Around {
    if (node.name === 'tbl') this.#styleCells(node)
    if (node.name === 'txbxContent') return UNSTYLED
    if (node.name === 'tc') return { ...outer, table: this.#cellsHiddenByStyle.has(node) }
    if (node.name !== 'p') return outer
    return { ...outer, paragraph: this.#styleHides('paragraph', valueAt(node, 'pPr', 'pStyle')) }
  }

  #styleCells(table: XmlElement): void {
    const style = valueAt(table, 'tblPr', 'tblStyle')
    findAll(table, 'tr').forEach((cells, row, rows) => {
      findAll(cells, 'tc').forEach((cell, column, columns) => {
        const parts = partsAt(table, [row, rows.length], [column, columns.length])
        if (this.#styleHides('table', style, parts)) this.#cellsHiddenByStyle.add(cell)
      })
    })
  }

  /** The run's own word is final. Among the three kinds of style, each that hides undoes another. */
  #hidesRun(run: XmlElement | undefined, { table, paragraph }: Around): boolean {
    const character = this.#styleHides('character', valueAt(run, 'rPr', 'rStyle'))
    return vanishes(run) ?? (this.#hidesByDefault || (table !== paragraph) !== character)
  }

  #styleHides(type: StyleType, id: string | undefined, tableParts: string[] = []): boolean {
    const key = [type, id, ...tableParts].join()
    const known = this.#answers.get(key)
    if (known !== undefined) return known
    const chain = new Set<XmlElement>()
    let style = this.#styles.get(id) ?? this.#defaultStyles.get(type)
    for (; style && !chain.has(style); style = this.#styles.get(valueAt(style, 'basedOn')))
      chain.add(style)
    const conditional = [...chain].flatMap((each) => findAll(each, 'tblStylePr'))
    const owners = [
      ...tableParts.flatMap((part) => conditional.filter((each) => each.attributes.type === part)),
      ...chain,
    ]
    const answer = owners.map(vanishes).find((value) => value !== undefined) ?? false
    this.#answers.set(key, answer)
    return answer
  }

  #dropWhatHangsFrom(node: XmlElement): void {
    for (const id of chartIdsIn(node)) this.charts.add(id)
    for (const kind of NOTES) {
      for (const { attributes } of findAll(node, `${kind}Reference`))
        this.#notes.add(`${kind} ${attributes.id}`)
    }
  }
}

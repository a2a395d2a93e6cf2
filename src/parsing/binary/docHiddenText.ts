// What Word 97 does not show: text that its styles hide, and notes and boxes that hang from such text.
import { properties, PROPERTY, type Range, rangeAt, tablePart } from './docFormatting.ts'

const STYLE_SHEET = 0xa2
const KIND = { paragraph: 1, character: 2 }
const TOGGLE = { asStyle: 0x80, againstStyle: 0x81 }

type Style = { base: number; vanish: number | undefined }

const toggled = (operand: number | undefined, inherited: boolean): boolean => {
  if (operand === undefined || operand === TOGGLE.asStyle) return inherited
  return operand === TOGGLE.againstStyle ? !inherited : operand !== 0
}

function styleOf(bytes: Buffer, headBytes: number): Style | undefined {
  if (bytes.length < headBytes + 2) return undefined
  const kind = bytes.readUInt16LE(2) & 15
  if (kind !== KIND.paragraph && kind !== KIND.character) return undefined
  const lengthAt = (cursor: number) => (cursor + 2 <= bytes.length ? bytes.readUInt16LE(cursor) : 0)
  // After the name come the paragraph's properties, if any, and the characters', each at an even place.
  let cursor = headBytes + 4 + lengthAt(headBytes) * 2
  if (kind === KIND.paragraph) cursor += 2 + lengthAt(cursor) + (lengthAt(cursor) % 2)
  const set = properties(bytes.subarray(cursor + 2, cursor + 2 + lengthAt(cursor)))
  return { base: bytes.readUInt16LE(2) >> 4, vanish: set.get(PROPERTY.vanish) }
}

function stylesOf(sheet: Buffer): (Style | undefined)[] {
  if (sheet.length < 6) return []
  const styles: (Style | undefined)[] = []
  for (let cursor = 2 + sheet.readUInt16LE(0); cursor + 2 <= sheet.length;) {
    const end = cursor + 2 + sheet.readUInt16LE(cursor)
    styles.push(styleOf(sheet.subarray(cursor + 2, end), sheet.readUInt16LE(4)))
    cursor = end + (end % 2)
  }
  return styles
}

/** Makes a function that tells whether a run is hidden, in a paragraph of the given style. */
export function hidingRule(word: Buffer, table: Buffer) {
  const styles = stylesOf(tablePart(word, table, STYLE_SHEET))
  const operands = new Map<number | undefined, (number | undefined)[]>()
  function applied(id: number | undefined, inherited: boolean): boolean {
    if (!operands.has(id)) {
      const chain = new Set<Style>()
      for (let style = styles[id ?? -1]; style && !chain.has(style); style = styles[style.base])
        chain.add(style)
      operands.set(
        id,
        [...chain].flatMap(({ vanish }) => vanish ?? []),
      )
    }
    return (operands.get(id) ?? []).reduceRight((value, each) => toggled(each, value), inherited)
  }
  return (property: (code: number) => number | undefined, paragraphStyle = 0): boolean => {
    const byStyles = applied(property(PROPERTY.characterStyle), applied(paragraphStyle, false))
    return toggled(property(PROPERTY.vanish), byStyles)
  }
}

/** Where the header locates a story's anchors and its texts. Boxes are matched to anchors by id. */
export type Anchoring = { anchors: number; anchorBytes: number; texts: number; isBox?: boolean }

const BOX = { bytes: 22, idAt: 14 }

/** A list of positions, one more than the entries that follow them. */
function entries(list: Buffer, entryBytes: number) {
  const length = Math.max(0, Math.floor((list.length - 4) / (4 + entryBytes)))
  return Array.from({ length }, (_, cursor) => ({
    start: list.readUInt32LE(cursor * 4),
    end: list.readUInt32LE(cursor * 4 + 4),
    data: list.subarray((length + 1) * 4 + cursor * entryBytes),
  }))
}

/** The parts of a story, counted from its start, whose anchors are left out. */
export function orphanedParts(
  { word, table }: { word: Buffer; table: Buffer },
  { anchors, anchorBytes, texts, isBox }: Anchoring,
  isLeftOut: (anchor: number) => boolean,
): (position: number) => boolean {
  const gone = new Set(
    entries(tablePart(word, table, anchors), anchorBytes).flatMap(({ start, data }, cursor) =>
      isLeftOut(start) ? [isBox ? data.readUInt32LE(0) : cursor] : [],
    ),
  )
  const parts: Range<null>[] = entries(tablePart(word, table, texts), isBox ? BOX.bytes : 0)
    .filter(({ data }, cursor) => gone.has(isBox ? data.readUInt32LE(BOX.idAt) : cursor))
    .map(({ start, end }) => ({ start, end, format: null }))
  return (position) => rangeAt(parts, position) !== undefined
}

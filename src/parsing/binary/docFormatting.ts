// Word 97 keeps formatting apart from text, in pages that map ranges of the file to properties.
import type { Emphasis, ParagraphRole } from '../content/tree.ts'

export type Range<T> = { start: number; end: number; format: T }
export type CharacterFormat = { emphasis: Emphasis; properties: Map<number, number> }
export type ParagraphFormat = ParagraphRole & {
  isInTable: boolean
  endsRow: boolean
  listId?: number
  style?: number
}

const PAGE_BYTES = 512
const FIB = { characterPages: 0xfa, paragraphPages: 0x102, lists: 0x2e2, listOverrides: 0x2ea }
// prettier-ignore
export const PROPERTY = {
  deleted: 0x0800, bold: 0x0835, italic: 0x0836, strike: 0x0837, underline: 0x2a3e, position: 0x2a48,
  inTable: 0x2416, endsRow: 0x2417, listLevel: 0x260a, list: 0x460b, tableDefinition: 0xd608,
  vanish: 0x083c, characterStyle: 0x4a30,
}
/** By the top three bits of a property's code. With none, the operand states its own size. */
const OPERAND_BYTES = [1, 1, 2, 4, 2, 2, undefined, 3]
const BULLET = 23

/** The part of the table stream that the header locates at this offset. */
export function tablePart(word: Buffer, table: Buffer, offset: number): Buffer {
  const start = word.readUInt32LE(offset)
  return table.subarray(start, start + word.readUInt32LE(offset + 4))
}

export function properties(bytes: Buffer): Map<number, number> {
  const found = new Map<number, number>()
  for (let cursor = 0; cursor + 2 < bytes.length;) {
    const code = bytes.readUInt16LE(cursor)
    const first = bytes.readUInt8(cursor + 2)
    const wide = first + 256 * (bytes[cursor + 3] ?? 0)
    const size = OPERAND_BYTES[code >> 13] ?? (code === PROPERTY.tableDefinition ? wide : first) + 1
    found.set(code, size === 2 ? wide : first)
    cursor += 2 + size
  }
  return found
}

function ranges<T>(
  word: Buffer,
  index: Buffer,
  entryBytes: number,
  formatAt: (bytes: Buffer | undefined) => T,
): Range<T>[] {
  const found: Range<T>[] = []
  const pageCount = Math.min(Math.floor((index.length - 4) / 8), word.length / PAGE_BYTES)
  for (let number = 0; number < pageCount; number++) {
    const start = index.readUInt32LE((pageCount + 1 + number) * 4) * PAGE_BYTES
    const page = word.subarray(start, start + PAGE_BYTES)
    const count = page[PAGE_BYTES - 1] ?? 0
    for (let run = 0; run < count; run++) {
      const offset = page.readUInt8((count + 1) * 4 + run * entryBytes) * 2
      found.push({
        start: page.readUInt32LE(run * 4),
        end: page.readUInt32LE(run * 4 + 4),
        format: formatAt(offset ? page.subarray(offset) : undefined),
      })
    }
  }
  return found
}

export function rangeAt<T>(sorted: Range<T>[], position: number): Range<T> | undefined {
  let [low, high] = [0, sorted.length - 1]
  while (low <= high) {
    const middle = (low + high) >> 1
    const range = sorted[middle]
    if (!range || position < range.start) high = middle - 1
    else if (position >= range.end) low = middle + 1
    else return range
  }
  return undefined
}

export const characterFormats = (word: Buffer, table: Buffer): Range<CharacterFormat>[] =>
  ranges(word, tablePart(word, table, FIB.characterPages), 1, (bytes) => {
    const set = properties(bytes?.subarray(1, 1 + bytes.readUInt8(0)) ?? Buffer.alloc(0))
    const isOn = (code: number) => (set.get(code) ?? 0) % 2 === 1
    const emphasis = {
      b: isOn(PROPERTY.bold),
      i: isOn(PROPERTY.italic),
      s: isOn(PROPERTY.strike),
      u: Boolean(set.get(PROPERTY.underline)),
      sup: set.get(PROPERTY.position) === 1,
      sub: set.get(PROPERTY.position) === 2,
    }
    return { emphasis, properties: set }
  })

/** For each list that paragraphs refer to, from 1, which of its levels are numbered. */
function numberedLevels(word: Buffer, table: Buffer): (boolean[] | undefined)[] {
  const lists = tablePart(word, table, FIB.lists)
  const overrides = tablePart(word, table, FIB.listOverrides)
  const byId = new Map<number, boolean[]>()
  try {
    const count = lists.readUInt16LE(0)
    let cursor = word.readUInt32LE(FIB.lists) + 2 + count * 28
    for (let list = 0; list < count; list++) {
      const levels = Array.from({ length: lists.readUInt8(2 + list * 28 + 26) & 1 ? 1 : 9 }, () => {
        const isNumbered = table.readUInt8(cursor + 4) !== BULLET
        cursor += 28 + table.readUInt8(cursor + 24) + table.readUInt8(cursor + 25)
        cursor += 2 + table.readUInt16LE(cursor) * 2
        return isNumbered
      })
      byId.set(lists.readUInt32LE(2 + list * 28), levels)
    }
    const length = Math.min(overrides.readUInt32LE(0), overrides.length)
    return Array.from({ length }, (_, list) => byId.get(overrides.readUInt32LE(4 + list * 16)))
  } catch {
    // Without readable definitions, every list gets bullets.
    return []
  }
}

export function paragraphFormats(word: Buffer, table: Buffer): Range<ParagraphFormat>[] {
  const lists = numberedLevels(word, table)
  return ranges(word, tablePart(word, table, FIB.paragraphPages), 13, (bytes) => {
    if (!bytes) return { isInTable: false, endsRow: false }
    const words = bytes.readUInt8(0)
    const body = words
      ? bytes.subarray(1, words * 2)
      : bytes.subarray(2, 2 + bytes.readUInt8(1) * 2)
    const style = body.length < 2 ? 0 : body.readUInt16LE(0)
    const set = properties(body.subarray(2))
    const list = set.get(PROPERTY.list)
    const level = set.get(PROPERTY.listLevel) ?? 0
    return {
      // Styles 1 to 9 are always the headings.
      headingLevel: style >= 1 && style <= 9 ? style - 1 : undefined,
      style,
      listId: list,
      list: list ? { level, isNumbered: lists[list - 1]?.[level] ?? false } : undefined,
      isInTable: Boolean(set.get(PROPERTY.inTable)),
      endsRow: Boolean(set.get(PROPERTY.endsRow)),
    }
  })
}

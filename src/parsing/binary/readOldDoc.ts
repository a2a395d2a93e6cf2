// Word 6 and 95 store plain bytes in a code page that only their fonts imply.
import { type FlowingDocument, paragraphs, singlePage } from '../content/tree.ts'
import { decodeText } from '../text/decodeText.ts'

const FIB = { textStart: 0x18, textEnd: 0x1c, characterPages: 0xb8, characterPageCount: 0x18e }
const PAGE_BYTES = 512
const PROPERTY = { deleted: 65, vanish: 92 }
/** The size of an operand by its property's code, where that is not 1. With `null` it states its own. */
// prettier-ignore
const OPERAND_BYTES: Record<number, number | null> = {
  68: null, 69: 2, 70: 4, 72: 2, 73: 3, 74: null, 80: 2, 81: null, 82: null, 83: 0, 93: 2, 95: 3,
  96: 2, 97: 2, 99: 2, 101: 2, 103: null, 105: null, 106: null, 107: 2, 108: null, 109: 2, 110: 2,
}
// eslint-disable-next-line no-control-regex -- Word marks structure with control characters.
const FIELD_CODE = /\x13[^\x13-\x15]*/g

function isHiddenOrDeleted(properties: Buffer): boolean {
  for (let position = 0; position + 1 < properties.length;) {
    const [code, operand] = [properties.readUInt8(position), properties.readUInt8(position + 1)]
    if ((code === PROPERTY.vanish || code === PROPERTY.deleted) && operand % 2 === 1) return true
    const size = OPERAND_BYTES[code]
    position += 1 + (size === null ? operand + 1 : (size ?? 1))
  }
  return false
}

/** The pages of character formats. The index may list only the first few, which the rest follow. */
function formatPages(word: Buffer): Buffer[] {
  const start = word.readUInt32LE(FIB.characterPages)
  const index = word.subarray(start, start + word.readUInt32LE(FIB.characterPages + 4))
  const listed = Math.floor((index.length - 4) / 6)
  if (listed < 1) return []
  const length = Math.max(listed, word.readUInt16LE(FIB.characterPageCount))
  return Array.from({ length }, (_, position) => {
    const last = Math.min(position, listed - 1)
    const number = index.readUInt16LE((listed + 1) * 4 + last * 2) + position - last
    return word.subarray(number * PAGE_BYTES, (number + 1) * PAGE_BYTES)
  })
}

export function readOldDoc(word: Buffer): FlowingDocument {
  const isLeftOut = new Uint8Array(word.length)
  for (const page of formatPages(word)) {
    const count = page[PAGE_BYTES - 1] ?? 0
    for (let run = 0; run < count; run++) {
      const position = (page[(count + 1) * 4 + run] ?? 0) * 2
      if (
        position &&
        isHiddenOrDeleted(page.subarray(position + 1, position + 1 + page.readUInt8(position)))
      )
        isLeftOut.fill(1, page.readUInt32LE(run * 4), page.readUInt32LE(run * 4 + 4))
    }
  }
  const start = word.readUInt32LE(FIB.textStart)
  // Marks stay, since the ends of fields and paragraphs must.
  const bytes = word
    .subarray(start, word.readUInt32LE(FIB.textEnd))
    .filter((byte, position) => byte < 0x20 || !isLeftOut[start + position])
  const text = decodeText(Buffer.from(bytes)).replace(FIELD_CODE, '').replaceAll('\x07', '\t')
  return singlePage(paragraphs(text.replace(/[\v\f]/g, '\n').replace(/[^\P{Cc}\t\r\n]/gu, '')))
}

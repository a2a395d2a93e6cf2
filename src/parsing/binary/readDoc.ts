import { listCounter } from '../content/listCounter.ts'
import { Story } from '../content/Story.ts'
import {
  aside,
  type Content,
  type FlowingDocument,
  paragraphs,
  singlePage,
} from '../content/tree.ts'
import { damaged, locked } from '../refusal.ts'
import { decodeCodePage, decodeText } from '../text/decodeText.ts'
import {
  type CharacterFormat,
  characterFormats,
  type ParagraphFormat,
  paragraphFormats,
  type Range,
  rangeAt,
  tablePart,
} from './docFormatting.ts'

/** Characters `start` to `end` of the document, which lie at `offset` in the file. */
type Piece = { start: number; end: number; offset: number; bytesPerCharacter: number }

type WordFile = {
  word: Buffer
  pieces: Piece[]
  characters: Range<CharacterFormat>[]
  paragraphs: Range<ParagraphFormat>[]
}

const FIB = {
  version: 2,
  flags: 0xa,
  textStart: 0x18,
  textEnd: 0x1c,
  storyLengths: 0x4c,
  pieces: 0x1a2,
}
const IS_ENCRYPTED = 0x100
const USES_SECOND_TABLE = 0x200
const IS_NARROW = 0x40000000
const LAST_VERSION_OF_WORD_95 = 105

/** The stories that follow the body, in the file's order. */
const STORIES = [
  'Footnotes',
  'Headers and footers',
  'Macros',
  'Comments',
  'Endnotes',
  'Text boxes',
  'Text boxes in headers',
]

const MARK = {
  cell: '\x07',
  line: '\v',
  page: '\f',
  paragraph: '\r',
  field: '\x13',
  result: '\x14',
  fieldEnd: '\x15',
  hyphen: '\x1e',
}
/* eslint-disable no-control-regex -- Word marks structure with control characters. */
const MARK_OR_TEXT = /[\0-\x08\n-\x1f]|[^\0-\x08\n-\x1f]+/g
const FIELD_CODE = /\x13[^\x13-\x15]*/g
/* eslint-enable no-control-regex */

function piecesOf(list: Buffer): Piece[] {
  let at = 0
  while (list.readUInt8(at) === 1) at += 3 + list.readUInt16LE(at + 1)
  if (list.readUInt8(at) !== 2) throw damaged()
  const body = list.subarray(at + 5, at + 5 + list.readUInt32LE(at + 1))
  const count = Math.floor((body.length - 4) / 12)
  return Array.from({ length: count }, (_, piece) => {
    const place = body.readUInt32LE((count + 1) * 4 + piece * 8 + 2)
    const isNarrow = (place & IS_NARROW) !== 0
    return {
      start: body.readUInt32LE(piece * 4),
      end: body.readUInt32LE(piece * 4 + 4),
      offset: isNarrow ? (place ^ IS_NARROW) >>> 1 : place,
      bytesPerCharacter: isNarrow ? 1 : 2,
    }
  })
}

/** Yields each mark, and each stretch of text in one format, with its place in the file. */
function* tokens({ word, pieces, characters }: WordFile, start: number, end: number) {
  for (const piece of pieces) {
    if (piece.end <= start || piece.start >= end) continue
    const width = piece.bytesPerCharacter
    let offset = piece.offset + Math.max(0, start - piece.start) * width
    const last = piece.offset + (Math.min(end, piece.end) - piece.start) * width
    if (last > word.length) throw damaged()
    while (offset < last) {
      const run = rangeAt(characters, offset)
      const length = Math.ceil((Math.min(run?.end ?? last, last) - offset) / width) * width
      const bytes = word.subarray(offset, offset + length)
      const text = width === 1 ? decodeCodePage(bytes, 1252) : bytes.toString('utf16le')
      for (const { 0: token, index } of run?.format.isDeleted ? [] : text.matchAll(MARK_OR_TEXT)) {
        yield { token, offset: offset + index * width, emphasis: run?.format.emphasis }
      }
      offset += length
    }
  }
}

function readStory(file: WordFile, start: number, end: number): Content[] {
  const story = new Story()
  const count = listCounter()
  // For each open field, whether its code has given way to its result.
  const fields: boolean[] = []
  for (const { token, offset, emphasis } of tokens(file, start, end)) {
    if (token === MARK.field) fields.push(false)
    else if (token === MARK.result) fields.splice(-1, 1, true)
    else if (token === MARK.fieldEnd) fields.pop()
    else if (token === MARK.paragraph || token === MARK.cell) {
      const format = rangeAt(file.paragraphs, offset)?.format
      const list = format?.list && {
        ...format.list,
        number: count(format.listId ?? 0, format.list.level),
      }
      if (token === MARK.paragraph) story.endParagraph({ ...format, list }, format?.isInTable)
      else if (format?.endsRow) story.endRow()
      else story.endCell()
    } else if (fields.includes(false)) continue
    else if ([MARK.line, MARK.page, '\n', '\x0e'].includes(token)) story.breakLine()
    else if (token === MARK.hyphen) story.addText('-', emphasis)
    else if (token >= ' ' || token.startsWith('\t')) story.addText(token, emphasis)
  }
  return story.finish()
}

/** Word 6 and 95 store plain bytes in a code page that only their fonts imply. */
function readOldDoc(word: Buffer): FlowingDocument {
  const bytes = word.subarray(word.readUInt32LE(FIB.textStart), word.readUInt32LE(FIB.textEnd))
  const text = decodeText(bytes).replace(FIELD_CODE, '').replaceAll(MARK.cell, '\t')
  return singlePage(paragraphs(text.replace(/[\v\f]/g, '\n').replace(/[^\P{Cc}\t\r\n]/gu, '')))
}

export function readDoc(
  word: Buffer,
  stream: (name: string) => Buffer | undefined,
): FlowingDocument {
  const flags = word.readUInt16LE(FIB.flags)
  if (flags & IS_ENCRYPTED) throw locked()
  if (word.readUInt16LE(FIB.version) <= LAST_VERSION_OF_WORD_95) return readOldDoc(word)
  const table = stream(flags & USES_SECOND_TABLE ? '1Table' : '0Table')
  if (!table) throw damaged()

  const file = {
    word,
    pieces: piecesOf(tablePart(word, table, FIB.pieces)),
    characters: characterFormats(word, table),
    paragraphs: paragraphFormats(word, table),
  }
  let end = 0
  const nextStory = (number: number) => {
    const start = end
    end += word.readUInt32LE(FIB.storyLengths + number * 4)
    return readStory(file, start, end)
  }
  return singlePage([
    ...nextStory(0),
    ...STORIES.flatMap((label, at) => aside(label, nextStory(at + 1))),
  ])
}

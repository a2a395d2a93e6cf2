import { listCounter } from '../content/listCounter.ts'
import { Story } from '../content/Story.ts'
import { aside, type Content, type FlowingDocument, singlePage } from '../content/tree.ts'
import { damaged, locked } from '../refusal.ts'
import { decodeCodePage } from '../text/decodeText.ts'
import {
  type CharacterFormat,
  characterFormats,
  type ParagraphFormat,
  paragraphFormats,
  properties,
  PROPERTY,
  type Range,
  rangeAt,
  tablePart,
} from './docFormatting.ts'
import { type Anchoring, hidingRule, orphanedParts } from './docHiddenText.ts'
import { readOldDoc } from './readOldDoc.ts'

/** Characters `start` to `end` of the document, which lie at `offset` in the file. */
type Piece = {
  start: number
  end: number
  offset: number
  bytesPerCharacter: number
  /** Formatting that a fast save laid over the whole piece. */
  changes: Map<number, number>
}

type WordFile = {
  word: Buffer
  pieces: Piece[]
  characters: Range<CharacterFormat>[]
  paragraphs: Range<ParagraphFormat>[]
  isHidden: ReturnType<typeof hidingRule>
  /** The stretches of the stories read so far that are not shown. */
  leftOut: Range<null>[]
}

const FIB = {
  version: 2,
  flags: 0xa,
  storyLengths: 0x4c,
  pieces: 0x1a2,
}
const IS_ENCRYPTED = 0x100
const USES_SECOND_TABLE = 0x200
const IS_NARROW = 0x40000000
const LAST_VERSION_OF_WORD_95 = 105

/** The properties that a piece can name by a short code. */
const SHORT_CODES = new Map([
  [0x41, PROPERTY.deleted],
  [0x5c, PROPERTY.vanish],
])

/** In the file's order. The anchors of a story are in the body, or in the story numbered `within`. */
const STORIES: { label?: string; anchoring?: Anchoring; within?: number }[] = [
  {},
  { label: 'Footnotes', anchoring: { anchors: 0xaa, anchorBytes: 2, texts: 0xb2 } },
  { label: 'Headers and footers' },
  { label: 'Macros' },
  { label: 'Comments', anchoring: { anchors: 0xba, anchorBytes: 30, texts: 0xc2 } },
  { label: 'Endnotes', anchoring: { anchors: 0x20a, anchorBytes: 2, texts: 0x212 } },
  {
    label: 'Text boxes',
    anchoring: { anchors: 0x1da, anchorBytes: 26, texts: 0x25a, isBox: true },
  },
  {
    label: 'Text boxes in headers',
    anchoring: { anchors: 0x1e2, anchorBytes: 26, texts: 0x26a, isBox: true },
    within: 2,
  },
]

const MARK = {
  comment: '\x05',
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
/* eslint-enable no-control-regex */

function changesOf(code: number, shared: Map<number, number>[]): Map<number, number> {
  if (code & 1) return shared[code >> 1] ?? new Map<number, number>()
  const property = SHORT_CODES.get((code & 0xff) >> 1)
  return new Map(property ? [[property, code >> 8]] : [])
}

function piecesOf(list: Buffer): Piece[] {
  let cursor = 0
  const shared: Map<number, number>[] = []
  while (list.readUInt8(cursor) === 1) {
    const start = cursor + 3
    cursor = start + list.readUInt16LE(cursor + 1)
    shared.push(properties(list.subarray(start, cursor)))
  }
  if (list.readUInt8(cursor) !== 2) throw damaged()
  const body = list.subarray(cursor + 5, cursor + 5 + list.readUInt32LE(cursor + 1))
  const count = Math.floor((body.length - 4) / 12)
  return Array.from({ length: count }, (_, piece) => {
    const place = body.readUInt32LE((count + 1) * 4 + piece * 8 + 2)
    const isNarrow = (place & IS_NARROW) !== 0
    return {
      start: body.readUInt32LE(piece * 4),
      end: body.readUInt32LE(piece * 4 + 4),
      offset: isNarrow ? (place ^ IS_NARROW) >>> 1 : place,
      bytesPerCharacter: isNarrow ? 1 : 2,
      changes: changesOf(body.readUInt16LE((count + 1) * 4 + piece * 8 + 6), shared),
    }
  })
}

/** Yields each mark, and each stretch of text in one format, with its place in the file and in the text. */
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
      const property = (code: number) => piece.changes.get(code) ?? run?.format.properties.get(code)
      for (const { 0: token, index } of text.matchAll(MARK_OR_TEXT)) {
        const position = piece.start + (offset - piece.offset) / width + index
        yield {
          token,
          offset: offset + index * width,
          position,
          property,
          emphasis: run?.format.emphasis,
        }
      }
      offset += length
    }
  }
}

type Token = ReturnType<typeof tokens> extends Generator<infer Each> ? Each : never

const ENDINGS = [MARK.paragraph, MARK.cell, MARK.page]
const STRUCTURE = [MARK.cell, MARK.field, MARK.result, MARK.fieldEnd]

/** A paragraph's style, which may hide its text, is known only at its end. */
function* shownTokens(
  file: WordFile,
  all: Iterable<Token>,
  isOrphan: (position: number) => boolean,
) {
  const waiting: Token[] = []
  let followsShown = true
  function* flush(style: number | undefined) {
    let hasText = false
    for (const each of waiting.splice(0)) {
      const { token, position, property } = each
      const isDeleted = (property(PROPERTY.deleted) ?? 0) % 2 === 1 || isOrphan(position)
      // Word may write the mark of any comment as hidden text.
      const isMarkOnShown: boolean = token === MARK.comment && followsShown
      const isShown = !isDeleted && (isMarkOnShown || !file.isHidden(property, style))
      if (!isDeleted) followsShown = isShown
      hasText ||= isShown
      if (!isShown)
        file.leftOut.push({ start: position, end: position + token.length, format: null })
      const isNeeded = STRUCTURE.includes(token) || (token === MARK.paragraph && hasText)
      if (isShown || (isNeeded && !isDeleted)) yield each
    }
  }
  for (const each of all) {
    waiting.push(each)
    if (!ENDINGS.includes(each.token)) continue
    const paragraph = rangeAt(file.paragraphs, each.offset)
    // The same character is a page break inside a paragraph, and the end of a section's last one.
    const goesOn = each.token === MARK.page && each.offset + 2 < (paragraph?.end ?? 0)
    if (!goesOn) yield* flush(paragraph?.format.style)
  }
  yield* flush(rangeAt(file.paragraphs, waiting.at(-1)?.offset ?? -1)?.format.style)
}

function readStory(file: WordFile, shown: Iterable<Token>): Content[] {
  const story = new Story()
  const count = listCounter()
  // For each open field, whether its code has given way to its result.
  const fields: boolean[] = []
  for (const { token, offset, emphasis } of shown) {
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

export function readDoc(
  word: Buffer,
  stream: (name: string) => Buffer | undefined,
): FlowingDocument {
  const flags = word.readUInt16LE(FIB.flags)
  if (flags & IS_ENCRYPTED) throw locked()
  if (word.readUInt16LE(FIB.version) <= LAST_VERSION_OF_WORD_95) return readOldDoc(word)
  const table = stream(flags & USES_SECOND_TABLE ? '1Table' : '0Table')
  if (!table) throw damaged()

  const file: WordFile = {
    word,
    pieces: piecesOf(tablePart(word, table, FIB.pieces)),
    characters: characterFormats(word, table),
    paragraphs: paragraphFormats(word, table),
    isHidden: hidingRule(word, table),
    leftOut: [],
  }
  const starts = [0]
  const stories = STORIES.flatMap(({ label, anchoring, within = 0 }, number) => {
    const start = starts[number] ?? 0
    const end = start + word.readUInt32LE(FIB.storyLengths + number * 4)
    starts.push(end)
    const isLeftOut = (anchor: number) => !!rangeAt(file.leftOut, (starts[within] ?? 0) + anchor)
    const isOrphan =
      anchoring && end > start ? orphanedParts({ word, table }, anchoring, isLeftOut) : () => false
    const shown = shownTokens(file, tokens(file, start, end), (cursor) => isOrphan(cursor - start))
    const content = readStory(file, shown)
    return label ? aside(label, content) : content
  })
  return singlePage(stories)
}

import { headerText, type NumberStyles, numberText } from '../content/cellText.ts'
import type { FlowingDocument } from '../content/tree.ts'
import { type Remark, Workbook } from '../content/Workbook.ts'
import { damaged, locked } from '../refusal.ts'
import { BiffRecord } from './BiffRecord.ts'

// prettier-ignore
const RECORD = {
  begin: 0x809, end: 0x0a, password: 0x2f, codePage: 0x42, dateMode: 0x22, sheet: 0x85,
  format: 0x41e, style: 0xe0, strings: 0xfc, sharedString: 0xfd, label: 0x204, richLabel: 0xd6,
  number: 0x203, packedNumber: 0x27e, packedNumbers: 0xbd, boolean: 0x205, formula: 0x06,
  formulaText: 0x207, header: 0x14, footer: 0x15, note: 0x1c, textBox: 0x1b6, chartText: 0x100d,
  row: 0x208, columns: 0x7d, object: 0x5d,
}
const EXCEL_97 = 0x600
const HIDDEN = { sheet: 3, row: 0x20, columns: 1 }

type Globals = NumberStyles & {
  isUnicode: boolean
  codePage: number
  strings: string[]
  sheets: { name: string; start: number; isHidden: boolean }[]
}

/** The records of the section that begins at `start`. Those of charts inside it have a depth. */
function* section(stream: Buffer, start: number) {
  if (stream.readUInt16LE(start) !== RECORD.begin) throw damaged()
  let depth = -1
  for (let position = start; ;) {
    const record = new BiffRecord(stream, position)
    if (record.id === RECORD.begin) depth++
    if (record.id === RECORD.end && --depth < 0) return
    yield { record, depth }
    position = record.end
  }
}

function readString(record: BiffRecord, lengthBytes: number, globals: Globals): string {
  const length = record.integer(lengthBytes)
  return globals.isUnicode
    ? record.unicodeString(length)
    : record.narrowString(length, globals.codePage)
}

function readGlobals(stream: Buffer): Globals {
  const globals: Globals = {
    isUnicode: stream.readUInt16LE(4) >= EXCEL_97,
    codePage: 1252,
    strings: [],
    sheets: [],
    formatIds: [],
    customFormats: new Map(),
    startsIn1904: false,
  }
  for (const { record } of section(stream, 0)) {
    switch (record.id) {
      case RECORD.password:
        throw locked()
      case RECORD.codePage:
        globals.codePage = record.integer(2)
        break
      case RECORD.dateMode:
        globals.startsIn1904 = record.integer(2) === 1
        break
      case RECORD.sheet:
        globals.sheets.push({
          start: record.integer(4),
          isHidden: (record.integer(2) & HIDDEN.sheet) !== 0,
          name: readString(record, 1, globals),
        })
        break
      case RECORD.format:
        globals.customFormats.set(
          record.integer(2),
          readString(record, globals.isUnicode ? 2 : 1, globals),
        )
        break
      case RECORD.style:
        globals.formatIds.push(record.skip(2).integer(2))
        break
      case RECORD.strings: {
        // Some writers miscount, so the record's end counts too.
        let remaining = record.skip(4).integer(4)
        while (remaining-- > 0 && !record.isAtEnd)
          globals.strings.push(readString(record, 2, globals))
      }
    }
  }
  return globals
}

/** Thirty bits of an integer or of a double's top, perhaps in hundredths. */
function unpackNumber(packed: number): number {
  const double = Buffer.alloc(8)
  double.writeInt32LE(packed & ~3, 4)
  return (packed & 2 ? packed >> 2 : double.readDoubleLE()) / (packed & 1 ? 100 : 1)
}

const booleanText = (value: number) => (value ? 'TRUE' : 'FALSE')

/** The texts of the cells that a record holds, from its first column on. */
function cellTexts(record: BiffRecord, globals: Globals): string[] {
  const { data } = record
  const formatted = (value: number, position = 4) =>
    numberText(value, data.readUInt16LE(position), globals)
  switch (record.id) {
    case RECORD.sharedString:
      return [globals.strings[data.readUInt32LE(6)] ?? '']
    case RECORD.label:
    case RECORD.richLabel:
      return [readString(record.skip(6), 2, globals)]
    case RECORD.number:
      return [formatted(data.readDoubleLE(6))]
    case RECORD.packedNumber:
    case RECORD.packedNumbers:
      return Array.from({ length: Math.floor((data.length - 4) / 6) }, (_, cell) =>
        formatted(unpackNumber(data.readInt32LE(6 + cell * 6)), 4 + cell * 6),
      )
    case RECORD.boolean:
      return data.readUInt8(7) ? [] : [booleanText(data.readUInt8(6))]
    case RECORD.formula:
      if (data.readUInt16LE(12) !== 0xffff) return [formatted(data.readDoubleLE(6))]
      // A text result follows in a record of its own.
      return [data.readUInt8(6) === 1 ? booleanText(data.readUInt8(8)) : '']
    default:
      return []
  }
}

function remarkText(record: BiffRecord, globals: Globals): string | undefined {
  const { id, data } = record
  if (data.length === 0) return undefined
  if (id === RECORD.header || id === RECORD.footer) {
    return headerText(readString(record, globals.isUnicode ? 2 : 1, globals))
  }
  if (id === RECORD.chartText) return readString(record.skip(2), 1, globals)
  if (id === RECORD.textBox) return record.skip(data.length).unicodeString(data.readUInt16LE(10))
  if (id !== RECORD.note || globals.isUnicode) return undefined
  return record.skip(6).narrowString(data.length - 6, globals.codePage)
}

function noteHiding({ id, data }: BiffRecord, workbook: Workbook): void {
  if (id === RECORD.row && (data[12] ?? 0) & HIDDEN.row) workbook.hideRow(data.readUInt16LE(0))
  if (id === RECORD.columns && ((data[8] ?? 0) & HIDDEN.columns || data.readUInt16LE(4) === 0))
    workbook.hideColumns(data.readUInt16LE(0), data.readUInt16LE(2))
}

/** From Excel 97 on, a comment's text follows an object, and a later record names its cell. */
function remarksOfSheet(globals: Globals) {
  const remarks: Remark[] = []
  const byObject = new Map<number, Remark>()
  let object = -1
  const take = (record: BiffRecord) => {
    const { id, data } = record
    if (id === RECORD.object && data.length >= 8) object = data.readUInt16LE(6)
    const text = remarkText(record, globals)
    const remark = text ? { text } : undefined
    if (remark) remarks.push(remark)
    if (remark && id === RECORD.textBox) byObject.set(object, remark)
    if (id !== RECORD.note || data.length < 8) return
    const comment: Remark | undefined = remark ?? byObject.get(data.readUInt16LE(6))
    if (comment) comment.cell = { row: data.readUInt16LE(0), column: data.readUInt16LE(2) }
  }
  return { remarks, take }
}

export function readXls(stream: Buffer): FlowingDocument {
  const globals = readGlobals(stream)
  const workbook = new Workbook()
  for (const { name, start, isHidden } of globals.sheets) {
    const { remarks, take } = remarksOfSheet(globals)
    let [row, column] = [0, 0]
    for (const { record, depth } of section(stream, start)) {
      take(record)
      if (depth === 0) noteHiding(record, workbook)
      if (depth > 0 || workbook.isFull) continue
      if (record.id === RECORD.formulaText)
        workbook.setCell(row, column, readString(record, 2, globals))
      const texts = cellTexts(record, globals)
      if (texts.length === 0) continue
      row = record.data.readUInt16LE(0)
      column = record.data.readUInt16LE(2)
      texts.forEach((text, offset) => workbook.setCell(row, column + offset, text))
    }
    workbook.endSheet(name, remarks, isHidden)
  }
  return workbook.toDocument()
}

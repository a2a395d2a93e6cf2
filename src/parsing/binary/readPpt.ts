import { CAPS } from '../caps.ts'
import { hiddenIf, hiddenPage } from '../content/hidden.ts'
import { aside, type Content, element, type FlowingDocument, hasContent } from '../content/tree.ts'
import { damaged, locked, Refusal, tooDeep } from '../refusal.ts'

type PptRecord = {
  type: number
  instance: number
  isContainer: boolean
  body: Buffer
  isHidden?: boolean
}

/** A slide or a page of notes, with the placeholders' text that the document keeps for it. */
type Sheet = { id: number; records: PptRecord[] }

// prettier-ignore
const TYPE = {
  document: 1000, notesAtom: 1009, sheetReference: 1011, textHeader: 3999, wideText: 4000,
  narrowText: 4008, string: 4026, headersAndFooters: 4057, sheetList: 4080, edit: 4085,
  binaryTag: 5003, comment: 12000, slideShow: 1017, shapeProperties: 0xf00b,
}
const LIST = { slides: 0, notes: 2 }
const TITLE_ROLES = [0, 6]
const BULLETED_ROLES = [1, 7, 8]
const COMMENT_TEXT = 1
const HIDDEN = { at: 10, bit: 4 }
/** Among a shape's properties: the flag, and the one that says that it is set. */
const HIDDEN_SHAPE = { property: 0x3bf, bits: 0x20002 }
const ENCRYPTED_TOKEN = 0xf3d1c4df
const ENCRYPTED_EDIT_BYTES = 32

function recordAt(bytes: Buffer, position: number): PptRecord {
  const head = bytes.readUInt16LE(position)
  const type = bytes.readUInt16LE(position + 2)
  const body = bytes.subarray(position + 8, position + 8 + bytes.readUInt32LE(position + 4))
  return {
    type,
    instance: head >> 4,
    isContainer: (head & 15) === 15 || type === TYPE.binaryTag,
    body,
  }
}

function childrenOf({ body, isContainer }: PptRecord): PptRecord[] {
  const children: PptRecord[] = []
  for (let position = 0; isContainer && position + 8 <= body.length;) {
    const record = recordAt(body, position)
    children.push(record)
    position += 8 + record.body.length
  }
  return children
}

function hidesShape({ type, instance, body }: PptRecord): boolean {
  const { property, bits } = HIDDEN_SHAPE
  if (type !== TYPE.shapeProperties) return false
  for (let position = 0; position < instance * 6 && position + 6 <= body.length; position += 6)
    if (body.readUInt16LE(position) === property)
      return (body.readUInt32LE(position + 2) & bits) === bits
  return false
}

function descendants(parent: PptRecord, depth = 0): PptRecord[] {
  if (depth > CAPS.depth) throw tooDeep()
  const children = childrenOf(parent)
  const isHidden = parent.isHidden === true || children.some(hidesShape)
  return children
    .map((record) => ({ ...record, isHidden }))
    .flatMap((record) => [record, ...descendants(record, depth + 1)])
}

/** A save appends to the stream, so only the chain of edits tells live objects from deleted ones. */
function liveObjects(stream: Buffer, lastEdit: number): Map<number, PptRecord> {
  const objects = new Map<number, PptRecord>()
  const seen = new Set<number>()
  for (let position = lastEdit; position !== 0 && !seen.has(position);) {
    seen.add(position)
    const edit = recordAt(stream, position)
    if (edit.type !== TYPE.edit) throw damaged()
    if (edit.body.length >= ENCRYPTED_EDIT_BYTES) throw locked()
    const directory = recordAt(stream, edit.body.readUInt32LE(12)).body
    for (let entry = 0; entry + 4 <= directory.length; entry += 4) {
      const head = directory.readUInt32LE(entry)
      for (let id = head & 0xfffff, count = head >>> 20; count > 0; id++, count--) {
        entry += 4
        if (!objects.has(id)) objects.set(id, recordAt(stream, directory.readUInt32LE(entry)))
      }
    }
    position = edit.body.readUInt32LE(8)
  }
  return objects
}

function sheetsOf(document: PptRecord, list: number, objects: Map<number, PptRecord>): Sheet[] {
  const sheets: { id: number; outline: PptRecord[]; object?: PptRecord }[] = []
  const entries = childrenOf(document)
    .filter(({ type, instance }) => type === TYPE.sheetList && instance === list)
    .flatMap(childrenOf)
  for (const record of entries) {
    if (record.type !== TYPE.sheetReference) sheets.at(-1)?.outline.push(record)
    else {
      const object = objects.get(record.body.readUInt32LE(0))
      sheets.push({ id: record.body.readUInt32LE(12), outline: [], object })
    }
  }
  return sheets.map(({ id, outline, object }) => ({
    id,
    records: [...outline, ...(object ? descendants(object) : [])],
  }))
}

function textBlocks(records: PptRecord[]): Content[] {
  let role = -1
  return records.flatMap(({ type, body, isHidden = false }) => {
    if (type === TYPE.textHeader) role = body.readUInt32LE(0)
    if (type !== TYPE.wideText && type !== TYPE.narrowText) return []
    const lines = body
      .toString(type === TYPE.wideText ? 'utf16le' : 'latin1')
      .split('\r')
      // A lone asterisk stands for a field, such as the slide's number.
      .filter((line) => hasContent(line) && line !== '*')
      .map((line) =>
        line.split('\v').flatMap((part, position) => (position ? [element('br'), part] : [part])),
      )
    const isList = BULLETED_ROLES.includes(role)
    const tag = TITLE_ROLES.includes(role) ? 'h1' : 'p'
    const blocks = lines.map((line) => element(isList ? 'li' : tag, line))
    return hiddenIf(isHidden, isList ? [element('ul', blocks)] : blocks)
  })
}

const stringsIn = (records: PptRecord[], container: number, instance?: number): Content[] =>
  records
    .filter(({ type }) => type === container)
    .flatMap(childrenOf)
    .filter((each) => each.type === TYPE.string && each.instance === (instance ?? each.instance))
    .map(({ body }) => element('p', [body.toString('utf16le')]))

const isSkipped = ({ records }: Sheet) =>
  records.some(({ type, body }) => type === TYPE.slideShow && (body[HIDDEN.at] ?? 0) & HIDDEN.bit)

export function readPpt(stream: Buffer, currentUser: Buffer | undefined): FlowingDocument {
  if (!currentUser || currentUser.length < 20) {
    throw new Refusal('unsupported', 'The presentation is older than PowerPoint 97, or damaged.')
  }
  if (currentUser.readUInt32LE(12) === ENCRYPTED_TOKEN) throw locked()
  const objects = liveObjects(stream, currentUser.readUInt32LE(16))
  const document = [...objects.values()].find(({ type }) => type === TYPE.document)
  if (!document) throw damaged()

  const notesBySlide = new Map(
    sheetsOf(document, LIST.notes, objects).map(({ records }) => [
      records.find(({ type }) => type === TYPE.notesAtom)?.body.readUInt32LE(0),
      textBlocks(records),
    ]),
  )
  const slides = sheetsOf(document, LIST.slides, objects)
  const firstShown = slides.find((slide) => !isSkipped(slide)) ?? slides[0]
  const pages = slides.map((slide) => {
    const { id, records } = slide
    const withShared = slide === firstShown ? [...childrenOf(document), ...records] : records
    const page = [
      element('div', textBlocks(records)),
      ...aside('Notes', notesBySlide.get(id) ?? []),
      ...aside('Comments', stringsIn(records, TYPE.comment, COMMENT_TEXT)),
      ...aside('Header and footer', stringsIn(withShared, TYPE.headersAndFooters)),
    ]
    return isSkipped(slide) ? hiddenPage('slide', page) : page
  })
  return { kind: 'flowing', layout: 'slide', pages: pages.length > 0 ? pages : [[]] }
}

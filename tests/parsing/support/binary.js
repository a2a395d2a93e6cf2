// Small files of Office 97, as maps from a stream's name to its bytes.
import CFB from 'cfb'
import iconv from 'iconv-lite'

export function compound(streams) {
  const container = CFB.utils.cfb_new()
  for (const [name, bytes] of Object.entries(streams)) CFB.utils.cfb_add(container, name, bytes)
  return CFB.write(container, { type: 'buffer' })
}

export const join = (...parts) => Buffer.concat(parts.flat().map((part) => Buffer.from(part)))
export const u8 = (...values) => Buffer.from(values)
export const u16 = (...values) => Buffer.from(Uint16Array.from(values).buffer)
export const u32 = (...values) => Buffer.from(Uint32Array.from(values).buffer)
const double = (value) => Buffer.from(Float64Array.of(value).buffer)
export const wide = (text) => Buffer.from(text, 'utf16le')

export const biff = (id, ...parts) => join(u16(id, join(...parts).length), ...parts)

function workbook(version, globals, name, cells) {
  const head = (start) =>
    join(biff(0x809, u16(version, 5)), globals, biff(0x85, u32(start), u16(0), name), biff(0x0a))
  return join(head(head(0).length), biff(0x809, u16(version, 16)), cells, biff(0x0a))
}

export const xls = (extra = []) => ({
  Workbook: workbook(
    0x600,
    [
      ...extra,
      biff(0xe0, u16(0, 0)),
      biff(0xe0, u16(0, 14)),
      // The first string turns wide where it continues, and its formatting runs on into a third part.
      biff(0xfc, u32(2, 2), u16(8), u8(8), u16(1), 'Split'),
      biff(0x3c, u8(1), wide('мир'), u16(0)),
      biff(0x3c, u16(0), u16(4), u8(0), 'Next'),
    ],
    join(u8(5, 0), 'Sales'),
    [
      biff(0x14, u16(6), u8(0), '&CHead'),
      biff(0xfd, u16(0, 0, 0), u32(0)),
      biff(0xfd, u16(0, 1, 0), u32(1)),
      biff(0xbd, u16(1, 0), u16(0), u32((-1250 << 2) | 3), u16(1), u32((45351 << 2) | 2), u16(1)),
      biff(0x203, u16(2, 0, 0), double(0.1 + 0.2)),
      biff(0x06, u16(2, 1, 0), u16(0, 0, 0, 0xffff)),
      biff(0x207, u16(6), u8(0), 'Result'),
      biff(0x1b6, u16(0, 0, 0, 0, 0, 7, 0, 0, 0)),
      biff(0x3c, u8(0), 'Comment'),
    ],
  ),
})

export const lockedXls = () => xls([biff(0x2f, u16(1))])

export const xls95 = () => ({
  Book: workbook(0x500, [biff(0x42, u16(1251))], join(u8(4), iconv.encode('Лист', 'cp1251')), [
    biff(0x204, u16(0, 0, 0, 6), iconv.encode('Привет', 'cp1251')),
  ]),
})

export const atom = (type, body, instance = 0) =>
  join(u16(instance << 4, type), u32(body.length), body)
export const container = (type, children, instance = 0) =>
  join(u16((instance << 4) | 15, type), u32(join(children).length), children)
export const slideText = (role, text) => join(atom(3999, u32(role)), atom(4000, wide(text)))

/** Its slide was saved twice, and the stream still holds the first state. */
export function ppt({ token = 0xe391c05f } = {}) {
  const parts = []
  const add = (bytes) => join(parts.slice(0, parts.push(bytes) - 1)).length
  const save = (previous, firstId, offsets) => {
    const directory = add(atom(6002, u32((offsets.length << 20) | firstId, ...offsets)))
    return add(atom(4085, u32(0, 0, previous, directory, 1, 0, 0)))
  }
  const first = save(0, 1, [
    add(
      container(1000, [
        container(4080, [atom(1011, u32(2, 0, 0, 256, 0)), slideText(0, 'Opening')]),
        container(4080, [atom(1011, u32(3, 0, 0, 512, 0))], 2),
      ]),
    ),
    add(container(1006, [slideText(1, 'Deleted')])),
    add(container(1008, [atom(1009, u32(256, 0)), slideText(2, 'Note')])),
  ])
  const comment = container(12000, [atom(4026, wide('Ann')), atom(4026, wide('Comment'), 1)])
  const second = save(first, 2, [
    add(container(1006, [slideText(1, 'ゾルゲ\rPoint'), atom(5003, comment)])),
  ])
  return { 'PowerPoint Document': join(parts), 'Current User': atom(4086, u32(20, token, second)) }
}

/** A narrow piece with a heading and a field, a wide one with a table, and a footnote. */
export function doc({ flags = 0 } = {}) {
  const narrow = 'Report\rMolière hy\x1fphen \x13 PAGE \x14shown\x15 gone\r'
  const table = 'Левая\x07Right\x07\x07'
  const footnote = '\x02Footnote\r'
  const [narrowAt, wideAt] = [1024, 1024 + narrow.length]
  const word = Buffer.alloc(2560)
  const put = (at, ...parts) => join(...parts).copy(word, at)
  put(0, u16(0xa5ec, 193, 0, 0, 0, flags))
  put(0x4c, u32(narrow.length + table.length, footnote.length))
  put(narrowAt, Buffer.from(narrow, 'latin1'), wide(table + footnote))

  const gone = narrowAt + narrow.indexOf(' gone')
  put(1536, u32(narrowAt, narrowAt + 8, narrowAt + 14, gone, gone + 5, 1536), u8(0, 0, 0, 100, 0))
  put(1536 + 200, u8(3), u16(0x0800), u8(1))
  put(1536 + 511, u8(5))
  const rowEnd = wideAt + table.length * 2
  const entry = (offset) => join(u8(offset), Buffer.alloc(12))
  put(2048, u32(narrowAt, narrowAt + 7, rowEnd - 2, rowEnd), entry(100), entry(0), entry(110))
  put(2048 + 200, u8(2), u16(1))
  put(2048 + 220, u8(3), u16(0, 0x2417), u8(1))
  put(2048 + 511, u8(3))

  const place = (offset) => join(u16(0), u32(offset), u16(0))
  const pieces = join(
    u32(0, narrow.length, (narrow + table + footnote).length),
    place((narrowAt * 2) | 0x40000000),
    place(wideAt),
  )
  put(0xfa, u32(0, 12, 12, 12))
  put(0x1a2, u32(24, pieces.length + 5))
  return {
    WordDocument: word,
    '0Table': join(u32(0, 0, 3), u32(0, 0, 4), u8(2), u32(pieces.length), pieces),
  }
}

export const msg = () => ({
  '__properties_version1.0': Buffer.alloc(32),
  '__substg1.0_0037001F': wide('Förmlich'),
  '__substg1.0_1000001E': Buffer.from('Body'),
})

export const RTF = String.raw`{\rtf1\ansi\ansicpg1251{\fonttbl{\f0\fcharset0 Arial;}{\f1\fcharset128 Mincho;}}
{\stylesheet{\s1 heading 1;}}{\info{\author Ann}}{\*\unknown Hidden}{\header Head}
\pard\s1 Report\par\pard Un{\b break}able{\footnote Footnote} \'ec\'e8\'f0 {\f1 \'83e\'83X\'83
\'67\'83\\} \u-10174?\u-8265?\uc2\u35299\'89\'f0 {\field{\*\fldinst PAGE}{\fldrslt shown}}{\deleted gone}{\pict\bin2 }}}\par
{\listtext 3.\tab}Three\par\intbl Left\cell Right\cell\row\pard{\shp{\*\shpinst{\sp{\sn x}}{\shptxt Boxed}}{\shprslt Boxed}}}`

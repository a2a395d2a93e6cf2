import { compound } from './support/binary.js'
import {
  hiddenOdp,
  hiddenOds,
  hiddenPpt,
  hiddenPptx,
  hiddenXls,
  hiddenXlsx,
  wordsIn,
} from './support/hidden.js'
import { useParser } from './support/parser.js'
import { zip } from './support/zipped.js'

const { parser, file, extract, htmlOf } = useParser()

describe('hidden sheets, rows, columns, slides and shapes are given only when asked for', () => {
  const SHEETS = [
    'sheet',
    'Sales Left Right Remark',
    'secretName secretSheet Sales Left secretColumn Right secretRow Remark secretRemark',
  ]
  const SLIDES = ['slide', 'Closing', 'secretSlide secretNote Closing secretShape']

  test.each([
    ['xlsx', zip(hiddenXlsx()), SHEETS],
    ['xlsx', zip(hiddenXlsx('veryHidden')), SHEETS],
    ['xls', compound(hiddenXls()), SHEETS],
    ['xls', compound(hiddenXls(2)), SHEETS],
    ['ods', zip(hiddenOds()), SHEETS],
    ['pptx', zip(hiddenPptx()), SLIDES],
    ['pptx', zip(hiddenPptx('false')), SLIDES],
    ['ppt', compound(hiddenPpt()), SLIDES],
    ['odp', zip(hiddenOdp()), SLIDES],
  ])('%s (%#)', async (extension, bytes, [kind, shown, all]) => {
    const { text, textWithHidden } = await extract(extension, bytes)
    expect([wordsIn(text), wordsIn(textWithHidden)]).toEqual([shown, all])
    const source = file(extension, bytes)
    const plain = await parser.printable(source)
    expect(plain.pages).toBe(1)
    expect(String(plain.bytes)).not.toMatch(/secret|Hidden|<td><\/td>/)
    const full = await parser.printable(source, { showsHidden: true })
    expect(full.pages).toBe(2)
    for (const part of [...all.split(' '), `Hidden ${kind}`])
      expect(String(full.bytes)).toContain(part)
  })

  test('a file with nothing else has one blank page', async () => {
    const parts = { ...hiddenPptx(), 'ppt/slides/1.xml': '<p:sld show="0"/>' }
    expect(await htmlOf('pptx', zip(parts))).toBe('<section></section>')
  })
})

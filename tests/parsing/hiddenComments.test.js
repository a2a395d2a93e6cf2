// Word may write the mark of any comment as hidden text, so the text that it is about decides.
import { compound } from './support/binary.js'
import { docVanish, styledDoc, VANISH, word, wordsIn } from './support/hidden.js'
import { useParser } from './support/parser.js'
import { paragraph, run, zip } from './support/zipped.js'

const { textOf } = useParser()

const expectOnly = async (words, ...file) => expect(wordsIn(await textOf(...file))).toBe(words)

test('DOCX keeps a comment on visible text, and none on hidden text', async () => {
  const mark = (id, format = '') =>
    `<w:r><w:rPr>${format}</w:rPr><w:commentReference w:id="${id}"/></w:r>`
  const range = (id, runs) =>
    `<w:commentRangeStart w:id="${id}"/>${runs}<w:commentRangeEnd w:id="${id}"/>`
  const body = [
    range(0, run('a') + run('secret', VANISH)) + mark(0, VANISH),
    range(1, range(2, run('secret', VANISH)) + mark(2)) + mark(1),
    `${range(3, run('b'))}<w:del>${mark(3)}</w:del>`,
    range(4, `<w:del>${run('secret')}</w:del>`) + mark(4),
  ]
  const comments = ['c', 'secret', 'secret', 'secret', 'd'].map(
    (text, id) => `<w:comment w:id="${id}">${paragraph(text)}</w:comment>`,
  )
  const parts = { 'word/comments.xml': `<w:comments>${comments.join('')}</w:comments>` }
  await expectOnly(
    'a b c d',
    'docx',
    zip(word(body.map((runs) => `<w:p>${runs}</w:p>`).join(''), '', parts)),
  )
})

test('so does DOC', () => {
  const body = [{ text: 'a ' }, { text: '\x05secret\x05', format: docVanish(1) }, { text: '\r' }]
  const notes = [{ text: 'b\r' }, { text: 'secret\r' }]
  return expectOnly('a b', 'doc', compound(styledDoc(body, { notes, areComments: true })))
})

test('so does RTF', () => {
  const comment = (format, text) =>
    String.raw`{${format}{\atnid x}\chatn{\*\annotation\pard\plain{\chatn}${text}}}`
  const range = (text) => String.raw`{\*\atrfstart 1}${text}{\*\atrfend 1}`
  const body = [
    `a ${comment('\\v', 'c')}${comment('\\v', 'd')}${comment('\\deleted', 'secret')}`,
    `{\\v secret}${comment('\\v', 'secret')}`,
    range('b{\\v secret}') + comment('\\v', 'e'),
    range('{\\v secret}') + comment('', 'secret'),
    range('{\\deleted secret}') + comment('', 'f'),
  ]
  return expectOnly('a b c d e f', 'rtf', `{\\rtf1 ${body.join('')}}`)
})

// Runs over a folder of real files, which has an `expected.tsv` of `file`, `expect`, `word1`, `word2`.
import fs from 'node:fs'
import path from 'node:path'

import { parse } from 'csv-parse/sync'

import { detectType } from '../../src/documents/files/detectType.ts'
import { createParser } from '../../src/parsing/index.ts'

const folder = process.env.CORPUS_DIR

if (folder) {
  const rows = parse(fs.readFileSync(path.join(folder, 'expected.tsv')), {
    delimiter: '\t',
    columns: true,
  })
  const parser = createParser()
  afterAll(parser.close)

  test.each(rows)('$file gives $expect', async ({ file, expect: kind, word1, word2 }) => {
    const location = path.join(folder, file)
    const source = { path: location, type: await detectType(location, file) }
    const results = await Promise.all([
      parser.extractText(source),
      parser.thumbnail(source),
      parser.preview(source, { watermark: 'Reader' }),
    ])
    const statuses = results.map(({ status }) => status)
    expect(statuses).toEqual(
      kind === 'locked' ? Array(3).fill('encrypted') : ['indexed', 'ok', 'ok'],
    )
    for (const word of kind === 'locked' ? [] : [word1, word2]) {
      // Chinese and Japanese put no spaces round a word.
      const edge = word < '\u2e80' ? '[\\p{L}\\p{N}]' : '[]'
      expect(results[0].text).toMatch(new RegExp(`(?<!${edge})${word}(?!${edge})`, 'iu'))
    }
  })
} else {
  test.skip('the corpus gives its expected results (set CORPUS_DIR)', () => undefined)
}

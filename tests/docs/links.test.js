import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

import { linkFaults } from '../../docs/tools/links.js'

// Put together here, or the check of this repository would look for these files.
const inDocs = (name) => ['docs', name].join('/')
const PAGE = inDocs('page.md')

function faultsWith(changes) {
  const files = {
    '.gitignore': 'node_modules\n',
    'README.md': `[A page](${PAGE})`,
    [PAGE]: '# Page',
    ...changes,
  }
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'chancery-links-'))
  try {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.join(root, path.dirname(name)), { recursive: true })
      fs.writeFileSync(path.join(root, name), text)
    }
    return linkFaults(root)
  } finally {
    fs.rmSync(root, { recursive: true })
  }
}

test.each([
  ['[x](gone.md)', 'gone.md leads to no file'],
  ['[x](Page.md)', 'Page.md leads to no file'],
  ['![x](gone.png)', 'gone.png leads to no file'],
  ['<img src="gone.png">', 'gone.png leads to no file'],
  ['[x]\n\n[x]: gone.md', 'gone.md leads to no file'],
  ['[x](#gone)', '#gone leads to no heading'],
  ['[x](../README.md#gone)', '../README.md#gone leads to no heading'],
  ['# Once\n[x](#once-1)', '#once-1 leads to no heading'],
])('%j is a fault', (text, fault) => {
  expect(faultsWith({ [PAGE]: text })).toEqual([`${PAGE}: ${fault}`])
})

test.each([
  '## Routes under `/api/dms`, für alle\n[x](#routes-under-apidms-für-alle)',
  '# Twice\n# Twice\n[x](#twice-1)',
  '[x](../docs/) [x](/README.md) [x](https://example.com/gone.md)',
  '`[x](gone.md)`',
])('%j is no fault', (text) => {
  expect(faultsWith({ [PAGE]: text, 'node_modules/a/README.md': '[x](gone.md)' })).toEqual([])
})

test('a path in the source must lead to a page and its heading', () => {
  const source = `// See ${PAGE}#page, ${PAGE}#gone and ${inDocs('gone.md')}.`
  expect(faultsWith({ 'src/a.ts': source })).toEqual([
    `src/a.ts: ${PAGE}#gone leads to no heading`,
    `src/a.ts: ${inDocs('gone.md')} leads to no file`,
  ])
})

test('pages and pictures that only lead to each other are faults', () => {
  const island = { 'a.md': '[x](b.md)', 'b.md': '[x](a.md) ![x](images/c.png)', 'images/c.png': '' }
  const files = Object.entries(island).map(([name, text]) => [inDocs(name), text])
  expect(faultsWith(Object.fromEntries(files))).toEqual(
    files.map(([name]) => `${name}: no chain of links leads to it from README.md`),
  )
})

// The container of Office 97 to 2003, of Outlook messages, and of newer files that have a password.
import CFB from 'cfb'

import type { FlowingDocument } from '../content/tree.ts'
import { damaged, locked, unsupported } from '../refusal.ts'
import { readDoc } from './readDoc.ts'
import { readMsg } from './readMsg.ts'
import { readPpt } from './readPpt.ts'
import { readXls } from './readXls.ts'

export function readCompound(bytes: Buffer): FlowingDocument {
  const container = CFB.parse(bytes)
  const root = container.FullPaths[0] ?? ''
  // By the whole path, since embedded files have streams of the same names further down.
  const entries = new Map(
    container.FullPaths.map((path, position) => [
      path.slice(root.length).toLowerCase(),
      container.FileIndex[position],
    ]),
  )
  const stream = (name: string): Buffer | undefined => {
    const entry = entries.get(name.toLowerCase())
    if (!entry) return undefined
    if (entry.size === 0) return Buffer.alloc(0)
    if (entry.content.length < entry.size) throw damaged()
    return Buffer.from(entry.content)
  }

  if (entries.has('encryptedpackage')) throw locked()
  const word = stream('WordDocument')
  if (word) return readDoc(word, stream)
  const workbook = stream('Workbook') ?? stream('Book')
  if (workbook) return readXls(workbook)
  const slides = stream('PowerPoint Document')
  if (slides) return readPpt(slides, stream('Current User'))
  if (entries.has('__properties_version1.0')) return readMsg([...entries.keys()], stream)
  throw entries.size > 1 ? unsupported() : damaged()
}

import type { FlowingDocument } from '../content/tree.ts'
import { damaged, unsupported } from '../refusal.ts'
import { Archive, partsOfKind } from './Archive.ts'
import { readDocx } from './readDocx.ts'
import { readOpenDocument } from './readOpenDocument.ts'
import { readPptx } from './readPptx.ts'
import { readXlsx } from './readXlsx.ts'

const READERS = new Map([
  ['word', readDocx],
  ['xl', readXlsx],
  ['ppt', readPptx],
])

/** The parts decide the format, whatever the file's type says. */
export const readZipped = (path: string, type: string): Promise<FlowingDocument> =>
  Archive.use(path, async (archive) => {
    const isOpenDocument = archive.has('content.xml') || archive.has('encrypted-package')
    if (isOpenDocument) return readOpenDocument(archive)

    const [mainPart] = partsOfKind(await archive.relationships(''), 'officeDocument')
    if (!mainPart) throw /officedocument|opendocument/.test(type) ? damaged() : unsupported()
    const read = READERS.get(mainPart.toLowerCase().split('/')[0] ?? '')
    if (!read || mainPart.endsWith('.bin')) throw unsupported()
    if (!archive.has(mainPart)) throw damaged()
    return read(archive, mainPart)
  })

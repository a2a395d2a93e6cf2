import { Readable } from 'node:stream'

import type { PayloadRequest } from 'payload'

import { clearMemberCache } from '../../access/member.ts'
import { requireAbility } from '../../access/nodeAccess.ts'
import { recordAttempt } from '../../audit/record.ts'
import { invalid } from '../../core/errors.ts'
import type { Breadcrumb, Id } from '../../core/types.ts'
import { knownDescendants, type SubtreeNode } from '../tree/subtree.ts'
import { noteContent } from '../versions/history.ts'
import { downloadOf } from './download.ts'
import { findFile } from './fileRows.ts'
import { safeName, splitName, uniqueNamer, withExtension } from './safeNames.ts'
import { unavailability } from './scanning.ts'

const MOST_ITEMS = 20_000

/** A slow reader may still be receiving when their access ends. */
async function stillAllowed(req: PayloadRequest, node: Breadcrumb): Promise<void> {
  clearMemberCache(req)
  await requireAbility(req, node.id, 'download', 'download it')
}

/** Streams what the caller may download below a node. Each file is checked again, opened and recorded when its turn comes. */
export async function zipFolder(
  req: PayloadRequest,
  { id }: { id: Id },
): Promise<{ fileName: string; content: Readable }> {
  const root = await requireAbility(req, id, 'download', 'download it')
  if (root.kind === 'document') throw invalid(`"${root.name}" is a document. Download it as it is.`)
  const branches = await knownDescendants(req, id, {
    most: MOST_ITEMS,
    enters: ({ canView }) => canView,
  })
  const { ZipFile } = await import('yazl')
  const zip = new ZipFile()
  const content = zip.outputStream as Readable
  let reading: Readable | undefined
  zip.on('error', (error: Error) => content.destroy(error))
  content.once('close', () => reading?.destroy())

  const entryIn = uniqueNamer()
  const add = (node: Breadcrumb, entry: string, mtime: Date, open: () => Promise<Readable>) =>
    zip.addReadStreamLazy(entry, { mtime, compress: false }, (done) => {
      if (content.destroyed) return
      stillAllowed(req, node)
        .then(open)
        .then(
          (bytes) => {
            reading = bytes.on('error', (error) => content.destroy(error))
            // The reader may have left while the file was being opened.
            if (content.destroyed) bytes.destroy()
            else done(null, bytes)
          },
          (error: Error) => content.destroy(error),
        )
    })
  const addNote = (folder: string, note: Breadcrumb, mtime: Date) =>
    add(note, entryIn(folder, withExtension(note.name, '.md')), mtime, async () => {
      const { content: markdown, version } = await noteContent(req, note)
      await recordAttempt(req, {
        action: 'node.download',
        node: note,
        changes: { version, zip: id },
      })
      return Readable.from([Buffer.from(markdown)])
    })

  // Everything is looked up before the first entry is added, since adding one starts the stream.
  const files = new Map<SubtreeNode, Awaited<ReturnType<typeof findFile>>>()
  for (const branch of branches)
    if (branch.kind === 'document' && branch.canDownload)
      files.set(branch, await findFile(req, branch.id))

  const folders = new Map([[id, '']])
  if (root.kind === 'note') addNote('', root, new Date())
  for (const branch of branches.filter(({ canView }) => canView)) {
    const [folder = '', mtime, file] = [
      folders.get(branch.parent),
      new Date(branch.updatedAt),
      files.get(branch),
    ]
    if (branch.kind === 'note' && branch.canDownload) addNote(folder, branch, mtime)
    if (branch.kind !== 'document') {
      const entry = entryIn(folder, branch.name)
      folders.set(branch.id, `${entry}/`)
      if (branch.kind !== 'note') zip.addEmptyDirectory(entry, { mtime })
    } else if (file && !unavailability(req.payload, file)) {
      add(
        branch,
        entryIn(folder, withExtension(branch.name, splitName(file.fileName)[1])),
        mtime,
        downloadOf(req, branch, file, { changes: { zip: id } }).open,
      )
    }
  }
  zip.end()
  return { fileName: `${safeName(root.name)}.zip`, content }
}

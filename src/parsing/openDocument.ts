// Chooses a reader, and loads only that one.
import { createReadStream } from 'node:fs'
import { readFile, stat } from 'node:fs/promises'
import { buffer } from 'node:stream/consumers'

import { CAPS } from './caps.ts'
import { withoutHidden } from './content/hidden.ts'
import type { FlowingDocument } from './content/tree.ts'
import { xmlFormatOf } from './office/xmlFormatOf.ts'
import type { RasterDocument } from './raster/RasterDocument.ts'
import { damaged, Refusal, unsupported } from './refusal.ts'
import type { Source } from './types.ts'

export type OpenedDocument = FlowingDocument | RasterDocument

/** Enough for the cap on text in any encoding but UTF-32. */
const TEXT_BYTES = CAPS.textLength * 3
const TEXT_TYPES = /^(text\/|application\/(json|xml|xhtml\+xml|mbox)$)/
const DOCUMENT_TYPES =
  /^application\/(pdf|rtf|msword|vnd\.(ms-(excel|word|powerpoint|outlook)|openxmlformats|oasis\.opendocument))/
/** What a detector says of a document whose details it cannot make out. */
const VAGUE_TYPES = /^application\/(zip|x-cfb|octet-stream)$/

/** Room for comments and namespaces, up to the end of an XML file's first tag. */
const PROLOG_BYTES = 65_536

const startOf = (path: string, length: number) =>
  buffer(createReadStream(path, { end: length - 1 }))

async function openText({ path, type }: Source, size: number): Promise<FlowingDocument> {
  const { readText } = await import('./text/readText.ts')
  const document = readText(await startOf(path, TEXT_BYTES), type)
  return size > TEXT_BYTES && !document.note
    ? { ...document, note: `Only the first ${TEXT_BYTES / 1e6} MB were read.` }
    : document
}

/** Among documents the content decides, since their types are the ones most often wrong. */
async function open(source: Source): Promise<OpenedDocument> {
  const { path, type } = source
  const { size } = await stat(path).catch(() => {
    throw new Refusal('failed', 'The stored file cannot be found.')
  })
  if (size === 0) throw new Refusal('unsupported', 'The file is empty.')
  if (type.startsWith('image/'))
    return (await import('./raster/openImage.ts')).openImage(await readFile(path), type)
  if (type === 'message/rfc822')
    return (await import('./text/readMail.ts')).readMail(await readFile(path))
  const isText = TEXT_TYPES.test(type)
  if (!isText && !DOCUMENT_TYPES.test(type) && !VAGUE_TYPES.test(type)) throw unsupported()

  const start = (await startOf(path, 1024)).toString('latin1')
  if (start.startsWith('PK\x03\x04'))
    return (await import('./office/readZipped.ts')).readZipped(path, type)
  if (start.startsWith('\xd0\xcf\x11\xe0'))
    return (await import('./binary/readCompound.ts')).readCompound(await readFile(path))
  if (/^(\xef\xbb\xbf)?\s*\{\\rtf/.test(start))
    return (await import('./rtf/readRtf.ts')).readRtf(await readFile(path))
  if (isText ? /^%PDF-\d/.test(start) : start.includes('%PDF-'))
    return (await import('./raster/openPdf.ts')).openPdf(await readFile(path))
  const format = xmlFormatOf((await startOf(path, PROLOG_BYTES)).toString('latin1'))
  if (format === 'openDocument')
    return (await import('./office/readFlatOpenDocument.ts')).readFlatOpenDocument(
      await readFile(path),
    )
  if (format === 'excel')
    return (await import('./office/readExcelXml.ts')).readExcelXml(await readFile(path))
  if (isText && format === 'word') {
    const { readWordXml } = await import('./office/readWordXml.ts')
    return (await readWordXml(await readFile(path))) ?? openText(source, size)
  }
  if (isText) return openText(source, size)
  throw VAGUE_TYPES.test(type) ? unsupported() : damaged()
}

export async function withDocument<T>(
  { source, showsHidden }: { source: Source; showsHidden?: boolean },
  use: (document: OpenedDocument) => Promise<T>,
): Promise<T> {
  const document = await open(source)
  try {
    return await use(document.kind === 'raster' || showsHidden ? document : withoutHidden(document))
  } finally {
    if (document.kind === 'raster') await document.close?.()
  }
}

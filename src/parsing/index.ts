// This file and its imports run in the caller's process, so none of them may load a parser.
import path from 'node:path'

import { DEFAULT_LIMITS } from './caps.ts'
import { wrapHtml } from './content/wrapHtml.ts'
import { Pool } from './process/Pool.ts'
import type { PageOptions, Parser, ParserOptions, Source } from './types.ts'

export { CAPS, DEFAULT_LIMITS } from './caps.ts'
export { READER_REVISION, type Revision, REVISIONS } from './revisions.ts'
export { unicodeEncodingOf } from './text/unicodeEncoding.ts'
export type * from './types.ts'

const EXTRACTING_PROCESSES = 2
export const RENDERING_PROCESSES = 2

/** The processes have another working directory. */
const absolute = (name: string) => path.resolve(/* turbopackIgnore: true */ name)
const located = (source: Source): Source => ({ path: absolute(source.path), type: source.type })

export function createParser(options: ParserOptions = {}): Parser {
  const limits = {
    timeoutMs: options.limits?.timeoutMs ?? DEFAULT_LIMITS.timeoutMs,
    memoryMb: options.limits?.memoryMb ?? DEFAULT_LIMITS.memoryMb,
  }
  const ocr = {
    languages: options.ocrLanguages ?? ['eng'],
    directory: options.ocrLanguageDirectory && absolute(options.ocrLanguageDirectory),
  }
  // Two pools, so that a reader never waits behind OCR.
  const extracting = new Pool(EXTRACTING_PROCESSES, limits)
  const rendering = new Pool(RENDERING_PROCESSES, limits)
  const render =
    (task: 'thumbnail' | 'preview' | 'printable') =>
    (source: Source, { page, watermark, showsHidden }: PageOptions = {}) =>
      rendering.run(task, { source: located(source), page, watermark, showsHidden })

  return {
    extractText: (source) => extracting.run('extractText', { source: located(source), ocr }),
    thumbnail: render('thumbnail'),
    preview: render('preview'),
    printable: render('printable'),
    wrapHtml,
    close: async () => {
      await Promise.all([extracting.close(), rendering.close()])
    },
  }
}

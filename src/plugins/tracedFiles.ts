import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'

import { findPackage } from '../core/findPackage.ts'

/** What the parser's child process loads. No bundle imports it, so Next cannot trace it. */
const PARSER_PACKAGES = [
  '@fontsource/unifont',
  '@napi-rs/canvas',
  '@tesseract.js-data/eng',
  'cfb',
  'chardet',
  'csv-parse',
  'dejavu-fonts-ttf',
  'htmlparser2',
  'iconv-lite',
  'markdown-it',
  'numfmt',
  'pdf-lib',
  'pdfjs-dist',
  'postal-mime',
  'sharp',
  'tesseract.js',
  'yauzl',
]

type Manifest = Partial<Record<'dependencies' | 'optionalDependencies', object>>

function addWithDependencies(found: Set<string>, names: string[], from: string): void {
  for (const name of names) {
    const folder = findPackage(name, from)
    // Most optional packages are for other platforms.
    if (!folder || found.has(folder)) continue
    found.add(folder)
    const { dependencies, optionalDependencies } = JSON.parse(
      fs.readFileSync(path.join(folder, 'package.json'), 'utf8'),
    ) as Manifest
    addWithDependencies(found, Object.keys({ ...dependencies, ...optionalDependencies }), folder)
  }
}

/**
 * The files that a site with `output: 'standalone'` must add to `outputFileTracingIncludes`, as
 * patterns relative to the site's folder.
 */
export function tracedFiles(siteFolder = process.cwd()): string[] {
  const own = fileURLToPath(new URL('../..', import.meta.url))
  const folders = new Set([own])
  addWithDependencies(folders, PARSER_PACKAGES, own)
  return [...folders].map(
    (folder) => `./${path.relative(siteFolder, folder).replaceAll(path.sep, '/')}/**/*`,
  )
}

import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { fileURLToPath } from 'node:url'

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

/** Not by `resolve`, since a package need not export its manifest. */
const findPackage = (name: string, from: string) =>
  createRequire(path.join(from, 'package.json'))
    .resolve.paths(name)
    ?.map((modules) => path.join(modules, name))
    .find((folder) => fs.existsSync(path.join(folder, 'package.json')))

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

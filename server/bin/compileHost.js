// Turns the host and the plugin into plain JavaScript, file by file. A loader that did so at each
// start would slow down every import, also those of node_modules.
import fs from 'node:fs'
import path from 'node:path'

import { build } from 'esbuild'

import { COMPILED, ROOT } from './prepare.js'

const sourcesIn = (folder, pattern) =>
  fs
    .readdirSync(path.join(ROOT, folder), { recursive: true })
    .filter((file) => pattern.test(file) && !file.endsWith('.d.ts'))
    .map((file) => path.join(ROOT, folder, file))

const sources = new Set([
  path.join(ROOT, 'payload.config.ts'),
  ...sourcesIn('server', /\.ts$/),
  ...sourcesIn('src', /^(?!admin).*\.[jt]s$/),
  ...sourcesIn('src/admin', /\bstrings\.ts$/),
])

const compiledPath = (file) =>
  sources.has(file) ? path.join(COMPILED, path.relative(ROOT, file)).replace(/\.ts$/, '.js') : file

function keepImportApart({ kind, importer, path: name }) {
  if (kind === 'entry-point') return undefined
  const isPlugin = name === 'payload-plugin-chancery'
  if (!isPlugin && !name.startsWith('.')) return { external: true }
  const target = isPlugin ? path.join(ROOT, 'src/index.ts') : path.resolve(importer, '..', name)
  const from = path.dirname(compiledPath(importer))
  return { external: true, path: `./${path.relative(from, compiledPath(target))}` }
}

fs.rmSync(COMPILED, { recursive: true, force: true })
await build({
  entryPoints: [...sources],
  outbase: ROOT,
  outdir: COMPILED,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  sourcemap: true,
  // Only a bundling build asks a plugin about imports.
  bundle: true,
  plugins: [{ name: 'apart', setup: (it) => it.onResolve({ filter: /./ }, keepImportApart) }],
})

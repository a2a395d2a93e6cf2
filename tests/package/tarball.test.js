// Unpacks what `npm pack` makes into a folder that has only the declared dependencies beside it.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'

import { makePdf } from '../support/files.js'
import { ROOT, scratchFolder } from '../support/host.js'

let site, installed, manifest

const run = (command, args, cwd = site) => execFileSync(command, args, { cwd, encoding: 'utf8' })
const shipped = () =>
  fs
    .readdirSync(path.join(installed, 'dist'), { recursive: true })
    .map((name) => path.join(installed, 'dist', name))

beforeAll(async () => {
  site = await scratchFolder()
  installed = path.join(site, 'node_modules/payload-plugin-chancery')
  run('npm', ['pack', '--silent', '--pack-destination', site], ROOT)
  const [tarball] = fs.readdirSync(site)
  fs.mkdirSync(installed, { recursive: true })
  run('tar', ['-xzf', tarball, '-C', installed, '--strip-components=1'])
  manifest = JSON.parse(fs.readFileSync(path.join(installed, 'package.json'), 'utf8'))
  for (const name of Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })) {
    const link = path.join(site, 'node_modules', name)
    fs.mkdirSync(path.dirname(link), { recursive: true })
    fs.symlinkSync(path.join(ROOT, 'node_modules', name), link)
  }
}, 600_000)

afterAll(() => fs.rmSync(site, { recursive: true }))

test('it holds every export with its types, and nothing of the reference host', () => {
  expect(fs.readdirSync(installed).sort()).toEqual(['LICENSE', 'README.md', 'dist', 'package.json'])
  const targets = Object.values(manifest.exports).flatMap(Object.values)
  expect(targets.filter((target) => !fs.existsSync(path.join(installed, target)))).toEqual([])
})

test('everything that it imports is shipped or declared', () => {
  const declared = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })
  const imports = shipped()
    .filter((file) => file.endsWith('.js'))
    .flatMap((file) =>
      [
        ...fs
          .readFileSync(file, 'utf8')
          .matchAll(/(?:^(?:import|export) (?:[^'"\n]* from )?|import\()['"]([^'"]+)['"]/gm),
      ].map(([, name]) => ({ file, name })),
    )
  const isThere = ({ file, name }) =>
    name.startsWith('.')
      ? fs.existsSync(path.resolve(path.dirname(file), name))
      : name.startsWith('node:') || declared.some((each) => `${name}/`.startsWith(`${each}/`))
  expect(imports.length).toBeGreaterThan(100)
  expect(imports.filter((each) => !isThere(each))).toEqual([])
})

test('plain Node loads it, and it adds its tables to a Payload site', () => {
  const script = `
    import { postgresAdapter } from '@payloadcms/db-postgres'
    import { buildConfig, getPayload } from 'payload'
    import { chanceryPlugin } from 'payload-plugin-chancery'
    const config = buildConfig({
      secret: 'test', telemetry: false, typescript: { autoGenerate: false }, logger: { options: { level: 'silent' } },
      db: postgresAdapter({ pool: {} }),
      collections: [{ slug: 'users', auth: true, fields: [] }],
      plugins: [chanceryPlugin()],
    })
    const payload = await getPayload({ config, disableDBConnect: true, disableOnInit: true })
    console.log(JSON.stringify(Object.keys(payload.db.tables)))`
  const tables = JSON.parse(run(process.execPath, ['--input-type=module', '-e', script]))
  expect(tables).toEqual(
    expect.arrayContaining(['nodes', 'access_permissions', 'chancery_ancestry']),
  )
})

test('its parser process starts from the package, and reads and draws a PDF', async () => {
  fs.writeFileSync(path.join(site, 'a.pdf'), await makePdf('Supplier contract'))
  const script = `
    import { createParser } from './node_modules/payload-plugin-chancery/dist/parsing/index.js'
    const [parser, source] = [createParser(), { path: 'a.pdf', type: 'application/pdf' }]
    const results = [await parser.extractText(source), await parser.preview(source, { watermark: 'Kim' })]
    await parser.close()
    console.log(JSON.stringify(results.map(({ status, text }) => [status, text?.trim()])))`
  const [read, drawn] = JSON.parse(run(process.execPath, ['--input-type=module', '-e', script]))
  expect([read, drawn[0]]).toEqual([['indexed', 'Supplier contract'], 'ok'])
})

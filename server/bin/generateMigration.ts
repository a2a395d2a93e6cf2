// Rewrites the one initial migration from the config. After a release, add migrations instead,
// with `npx payload migrate:create`.
import fs from 'node:fs'
import path from 'node:path'

import { getPayload } from 'payload'

import config from '../../payload.config.ts'

const payload = await getPayload({
  config: { ...(await config), secret: 'unused' },
  disableDBConnect: true,
  disableOnInit: true,
})
const directory = payload.db.migrationDir
const inDirectory = (name: string) => path.join(directory, name)
const NAME = '20261220_000000_initial'

fs.rmSync(directory, { recursive: true, force: true })
await payload.db.createMigration({ migrationName: 'initial', payload, forceAcceptWarning: true })
const generated = fs
  .readdirSync(directory)
  .find((name) => name.endsWith('_initial.ts'))
  ?.slice(0, -3)
if (!generated) throw new Error('Payload wrote no migration.')

// The name stays the same, and the imports are made valid for strict TypeScript.
for (const name of fs.readdirSync(directory)) {
  const source = fs
    .readFileSync(inDirectory(name), 'utf8')
    .replaceAll(generated, NAME)
    .replace(`./${NAME}'`, `./${NAME}.ts'`)
    .replace('MigrateUpArgs, MigrateDownArgs', 'type MigrateDownArgs, type MigrateUpArgs')
    .replaceAll('{ db, payload, req }', '{ db }')
  fs.rmSync(inDirectory(name))
  fs.writeFileSync(inDirectory(name.replace(generated, NAME)), source)
}
process.exit(0)

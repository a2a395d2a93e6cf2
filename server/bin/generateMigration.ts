// Adds a migration for what the config has changed since the last one.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'

import { getPayload } from 'payload'

import config from '../../payload.config.ts'

const [migrationName] = process.argv.slice(2)
if (!migrationName || !/^\w+$/.test(migrationName)) {
  console.error('Name the migration in letters, digits and _: npm run generate:migration -- <name>')
  process.exit(1)
}

const payload = await getPayload({
  config: { ...(await config), secret: 'unused' },
  disableDBConnect: true,
  disableOnInit: true,
})
const directory = payload.db.migrationDir
const before = fs.readdirSync(directory)
// Payload ends the process here if nothing has changed.
await payload.db.createMigration({ migrationName, payload, skipEmpty: true })
const added = fs.readdirSync(directory).filter((name) => !before.includes(name))

// What Payload writes is not valid under this project's strict TypeScript.
for (const name of [...added.filter((each) => each.endsWith('.ts')), 'index.ts']) {
  const file = path.join(directory, name)
  const source = fs
    .readFileSync(file, 'utf8')
    .replaceAll(/from '(\.\/\w+)'/g, "from '$1.ts'")
    .replace('MigrateUpArgs, MigrateDownArgs', 'type MigrateDownArgs, type MigrateUpArgs')
    .replaceAll('{ db, payload, req }', '{ db }')
  fs.writeFileSync(file, source)
}
execFileSync('prettier', ['--write', directory])
process.exit(0)

// Prints the statements that a new migration of the reference host would hold.
import fs from 'node:fs'
import path from 'node:path'

import { getPayload } from 'payload'

import config from '../../payload.config.ts'

const { db } = await getPayload({
  config: { ...(await config), secret: 'unused' },
  disableDBConnect: true,
  disableOnInit: true,
})
const latest = fs.readdirSync(db.migrationDir).findLast((name) => name.endsWith('.json'))
const committed = JSON.parse(fs.readFileSync(path.join(db.migrationDir, latest), 'utf8'))
const { generateDrizzleJson, generateMigration } = db.requireDrizzleKit()
console.log(
  JSON.stringify(await generateMigration(committed, await generateDrizzleJson(db.schema))),
)
process.exit(0)

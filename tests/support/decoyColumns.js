// A host can add a field of any name to a collection. So their tables get columns with names that the
// plugin's SQL uses, and a query that leaves one unqualified fails in the test that runs it.
import fs from 'node:fs'

const LIKELY = 'at department_id entry event given has_acknowledged name node_id rank url'.split(
  ' ',
)
const SOURCE = new URL('../../src/', import.meta.url)
/** `as name`, and the lists in `with t (a, b) as` and `) t (a, b)`. */
const ALIASES = /\bas ([a-z_]+)\b|\w \(([a-z_]+(?:, [a-z_]+)*)\)/g

const aliasesInSource = () =>
  fs
    .readdirSync(SOURCE, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => fs.readFileSync(new URL(name, SOURCE), 'utf8'))
    .filter((text) => text.includes('sql`'))
    .flatMap((text) => [...text.matchAll(ALIASES)])
    .flatMap(([, alias, list]) => alias ?? list.split(', '))

async function everyName(db) {
  const { rows } = await db.pool.query(
    `select column_name as name from information_schema.columns where table_schema = 'public'`,
  )
  return new Set([...rows.map(({ name }) => name), ...aliasesInSource()])
}

export async function addDecoyColumns({ config, db }) {
  // Tables that wide make the tests take a quarter longer.
  const names = process.env.TEST_EVERY_DECOY ? await everyName(db) : LIKELY
  // No query could use a value of this type without failing.
  const decoys = [...names].map((name) => `add column if not exists "${name}" inet`)
  for (const slug of Object.values(config.custom.chancery.slugs))
    await db.pool.query(`alter table ${slug.replaceAll('-', '_')} ${decoys}`)
}

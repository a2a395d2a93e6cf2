// A seeded, uneven organisation, written with SQL because the API would take hours to make it.
import { hash } from 'node:crypto'

const CABINETS = 20
const SHARE_OF_FOLDERS = 0.1
const SHARE_OF_CUTS = 0.02
const BATCH_SIZE = 20_000

/** The cabinets that every measured member has a grant on. */
export const SHARED_CABINETS = [1, 2, 3]
const PUBLIC_CABINET = 4

/** The folders that are listed have these widths at every size, so that sizes can be compared. */
const LISTED_WIDTHS = [60, 80, 100, 150, 200, 300, 500, 800, 1500, 5000]

/** A Lehmer generator: the same numbers on every run. */
export function seededRandom(seed) {
  let state = seed
  const next = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647
  return { next, pick: (list) => list[Math.floor(next() * list.length)] }
}

function growTree(random, { size, owners }) {
  const nodes = []
  const add = (kind, parent, isCut = random.next() < SHARE_OF_CUTS) => {
    const node = {
      id: nodes.length + 1,
      name: `Item ${Math.floor(random.next() * 1e9).toString(36)}`,
      kind,
      parent_id: parent?.id,
      owner_id: random.pick(owners),
      inherit_permissions: !isCut,
      effective_visibility:
        parent?.effective_visibility === 'public' && !isCut ? 'public' : 'private',
      visibility: 'inherit',
      revision: 1,
      created_at: new Date(Date.UTC(2020, 0) + random.next() * 2e11),
    }
    nodes.push(kind === 'document' ? Object.assign(node, fileOf(node)) : node)
    return node
  }

  const containers = Array.from({ length: CABINETS }, () => add('cabinet'))
  Object.assign(nodes[PUBLIC_CABINET - 1], { visibility: 'public', effective_visibility: 'public' })
  const shared = new Set(SHARED_CABINETS)
  // Folders attach anywhere, which makes deep branches.
  while (nodes.length < size * SHARE_OF_FOLDERS) {
    const folder = add('folder', random.pick(containers))
    if (folder.inherit_permissions && shared.has(folder.parent_id)) shared.add(folder.id)
    containers.push(folder)
  }
  const open = containers.filter(({ id }) => shared.has(id))
  const listed = LISTED_WIDTHS.map((width) => {
    const folder = add('folder', random.pick(open), false)
    for (let count = 0; count < width; count++) add('document', folder)
    return folder.id
  })
  // The other documents crowd into the newest folders.
  while (nodes.length < size)
    add(
      'document',
      containers[Math.floor((0.999_999 - random.next() ** 3 * 0.999) * containers.length)],
    )
  return { nodes, listed }
}

export async function insert(db, table, rows) {
  for (let at = 0; at < rows.length; at += BATCH_SIZE) {
    const batch = rows.slice(at, at + BATCH_SIZE)
    const columns = Object.keys(Object.assign({}, ...batch)).join(', ')
    await db.query(
      `insert into ${table} (${columns}) select ${columns} from json_populate_recordset(null::${table}, $1)`,
      [JSON.stringify(batch)],
    )
  }
}

/** Building an index once is several times faster than adding each row to it. */
export async function withoutIndexes(db, table, fill) {
  const { rows } = await db.query(
    `select indexname, indexdef from pg_indexes where tablename = $1 and indexname not like '%pkey'`,
    [table],
  )
  for (const { indexname } of rows) await db.query(`drop index ${indexname}`)
  await fill()
  for (const { indexdef } of rows) await db.query(indexdef)
}

/** Rows as wide as real ones, since a scan of the table reads all of each. */
const fileOf = ({ id, name, owner_id }) => ({
  file_name: `${name}.pdf`,
  file_type: 'application/pdf',
  file_size: 20_000 + (id % 900_000),
  checksum: hash('sha256', name),
  index_status: 'indexed',
  version: 1,
  created_by_id: owner_id,
})

/**
 * `members` are `{ id, role, grants }`; each gets that many, a fifth of them through `role`, and owns
 * as much as anyone. Gives the folders to list.
 */
export async function buildOrganisation(db, { size, members }) {
  const random = seededRandom(20_261_220)
  const { rows: staff } = await db.query(
    `insert into users (email) select 'staff' || n || '@example.com' from generate_series(1, 200) n returning id`,
  )
  const owners = staff.map(({ id }) => id)
  const { nodes, listed } = growTree(random, {
    size,
    owners: [...owners, ...members.map(({ id }) => id)],
  })
  // The references are right by construction, and checking each would double the time.
  await db.query('set session_replication_role = replica')
  await withoutIndexes(db, 'nodes', () => insert(db, 'nodes', nodes))
  await db.query(`select setval('nodes_id_seq', $1)`, [size])
  await db.query('analyze nodes')
  const fillAncestry = () =>
    db.query(`
    insert into chancery_ancestry
    with recursive up (node_id, ancestor_id, distance, inherits) as (
      select id, id, 0, true from nodes where kind <> 'document'
      union all
      select node_id, a.parent_id, distance + 1, inherits and a.inherit_permissions
      from up join nodes a on a.id = up.ancestor_id where a.parent_id is not null)
    table up`)
  await withoutIndexes(db, 'chancery_ancestry', fillAncestry)

  const folders = nodes.filter(({ kind }) => kind === 'folder')
  const somewhere = () => ({
    node_id: random.pick(random.next() < 0.5 ? folders : nodes).id,
    level: random.pick(['view', 'download', 'edit']),
  })
  await insert(db, 'access_permissions', [
    ...Array.from({ length: size / 5 }, () => ({ user_id: random.pick(owners), ...somewhere() })),
    ...members.flatMap(({ id, role, grants }) =>
      Array.from({ length: grants }, (_, n) => ({
        ...(n % 5 === 0 ? { role_id: role } : { user_id: id }),
        ...(n in SHARED_CABINETS ? { node_id: SHARED_CABINETS[n], level: 'view' } : somewhere()),
      })),
    ),
  ])
  await db.query('reset session_replication_role')
  await db.query('vacuum analyze')
  return listed
}

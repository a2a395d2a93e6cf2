// A seeded, uneven organisation, written with SQL because the API would take an hour to make it.

const CABINETS = 20
const SHARE_OF_FOLDERS = 0.1
const SHARE_OF_CUTS = 0.02
const BATCH_SIZE = 20_000

/** A Lehmer generator: the same numbers on every run. */
export function seededRandom(seed) {
  let state = seed
  const next = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647
  return { next, pick: (list) => list[Math.floor(next() * list.length)] }
}

function growTree(random, { size, owners }) {
  const nodes = []
  const containers = []
  while (nodes.length < size) {
    const isCabinet = nodes.length < CABINETS
    const isFolder = nodes.length < size * SHARE_OF_FOLDERS
    // Folders attach anywhere, which makes deep branches. Documents crowd into the newest folders.
    const position = isFolder ? random.next() : 0.999_999 - random.next() ** 3 * 0.999
    const parent = isCabinet ? undefined : containers[Math.floor(position * containers.length)]
    const node = {
      id: nodes.length + 1,
      name: `Item ${Math.floor(random.next() * 1e9).toString(36)}`,
      kind: isCabinet ? 'cabinet' : isFolder ? 'folder' : 'document',
      parent_id: parent?.id,
      owner_id: random.pick(owners),
      inherit_permissions: random.next() > SHARE_OF_CUTS,
    }
    nodes.push(node)
    if (node.kind !== 'document') containers.push(node)
  }
  return nodes
}

async function insert(db, table, rows) {
  const columns = [...new Set(rows.flatMap(Object.keys))].join(', ')
  for (let at = 0; at < rows.length; at += BATCH_SIZE) {
    await db.query(
      `insert into ${table} (${columns}) select ${columns} from json_populate_recordset(null::${table}, $1)`,
      [JSON.stringify(rows.slice(at, at + BATCH_SIZE))],
    )
  }
}

/** `members` are `{ id, grants }`; each gets that many, a fifth of them through `role`. */
export async function buildOrganisation(db, { size, members }) {
  const random = seededRandom(20_261_220)
  const { rows: staff } = await db.query(
    `insert into users (email) select 'staff' || n || '@example.com' from generate_series(1, 200) n returning id`,
  )
  const owners = staff.map(({ id }) => id)
  const nodes = growTree(random, { size, owners })
  await insert(
    db,
    'nodes',
    nodes.map((node) => ({ ...node, effective_visibility: 'private', revision: 1 })),
  )
  await db.query(`select setval('nodes_id_seq', $1)`, [size])
  await db.query(`
    insert into chancery_ancestry
    with recursive up (node_id, ancestor_id, distance, inherits) as (
      select id, id, 0, true from nodes where kind <> 'document'
      union all
      select node_id, a.parent_id, distance + 1, inherits and a.inherit_permissions
      from up join nodes a on a.id = up.ancestor_id where a.parent_id is not null)
    table up`)

  const grant = (subject, node) => ({
    ...subject,
    node_id: node.id,
    level: random.pick(['view', 'download', 'edit']),
  })
  const folders = nodes.filter(({ kind }) => kind === 'folder')
  const anywhere = () => random.pick(random.next() < 0.5 ? folders : nodes)
  const cabinets = nodes.slice(0, 3)
  await insert(db, 'access_permissions', [
    ...Array.from({ length: size / 5 }, () => grant({ user_id: random.pick(owners) }, anywhere())),
    ...members.flatMap(({ id, role, grants }) =>
      Array.from({ length: grants }, (_, n) =>
        grant(n % 5 === 0 ? { role_id: role } : { user_id: id }, cabinets[n] ?? anywhere()),
      ),
    ),
  ])
  await db.query('vacuum analyze')
}

// A seeded, uneven organisation, written with SQL because the API would take hours to make it.

const CABINETS = 20
const SHARE_OF_FOLDERS = 0.1
const SHARE_OF_CUTS = 0.02
const BATCH_SIZE = 20_000

/** The cabinets that every measured member has a grant on. */
export const SHARED_CABINETS = [1, 2, 3]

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
      created_at: new Date(Date.UTC(2020, 0) + random.next() * 2e11),
    }
    nodes.push(node)
    return node
  }

  const containers = Array.from({ length: CABINETS }, () => add('cabinet'))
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
  const columns = [...new Set(rows.flatMap(Object.keys))].join(', ')
  for (let at = 0; at < rows.length; at += BATCH_SIZE) {
    await db.query(
      `insert into ${table} (${columns}) select ${columns} from json_populate_recordset(null::${table}, $1)`,
      [JSON.stringify(rows.slice(at, at + BATCH_SIZE))],
    )
  }
}

/**
 * `members` are `{ id, role, grants }`; each gets that many, a fifth of them through `role`. Gives
 * the folders to list.
 */
export async function buildOrganisation(db, { size, members }) {
  const random = seededRandom(20_261_220)
  const { rows: staff } = await db.query(
    `insert into users (email) select 'staff' || n || '@example.com' from generate_series(1, 200) n returning id`,
  )
  const owners = staff.map(({ id }) => id)
  const { nodes, listed } = growTree(random, { size, owners })
  // The references are right by construction, and checking each would double the time.
  await db.query('set session_replication_role = replica')
  await insert(
    db,
    'nodes',
    nodes.map((node) => ({ ...node, effective_visibility: 'private', revision: 1 })),
  )
  await db.query(`select setval('nodes_id_seq', $1)`, [size])
  await db.query('analyze nodes')
  await db.query(`
    insert into chancery_ancestry
    with recursive up (node_id, ancestor_id, distance, inherits) as (
      select id, id, 0, true from nodes where kind <> 'document'
      union all
      select node_id, a.parent_id, distance + 1, inherits and a.inherit_permissions
      from up join nodes a on a.id = up.ancestor_id where a.parent_id is not null)
    table up`)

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

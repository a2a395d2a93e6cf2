import { randomSecret } from '../server/secrets.ts'
import { signIn } from '../tests/support/host.js'
import { ratio, timeInTurn } from './measure.js'
import { buildOrganisation } from './organisation.js'

const PAGE = 50
const ROUNDS = 300

async function get({ url, token }, path) {
  const response = await fetch(`${url}/api${path}`, { headers: { Authorization: `JWT ${token}` } })
  if (!response.ok) throw new Error(`${path} answered ${response.status}.`)
  return response.json()
}

async function addMember(url, admin, grants) {
  const role = await admin.create('roles', { name: `Role of ${grants}` })
  const account = { email: `grants-${grants}@example.com`, password: randomSecret(12) }
  await admin.create('users', { ...account, chancery: { roles: [role.id] } })
  return { ...(await signIn(url, account)), role: role.id, grants }
}

/** Folders with a full page, widest first, that every member can view through a cabinet. */
async function foldersToList(db) {
  const { rows } = await db.query(
    `select parent_id as id from nodes
     where parent_id in (select node_id from chancery_ancestry where ancestor_id <= 3 and inherits)
     group by parent_id having count(*) >= $1 order by count(*) desc, parent_id limit 20`,
    [PAGE],
  )
  if (rows.length === 0) throw new Error('The organisation has no folder with a full page.')
  return rows.map(({ id }) => id)
}

/** A page of a folder for each member, over the same page for a system admin. */
export async function measureFolderListing({ db, url, admin, nodes }) {
  const members = await Promise.all([20, 500, 5000].map((grants) => addMember(url, admin, grants)))
  console.log(`Building an organisation of ${nodes} nodes...`)
  await buildOrganisation(db, { size: nodes, members })
  const folders = await foldersToList(db)
  const list =
    ({ token }) =>
    async (round) => {
      const { items } = await get(
        { url, token },
        `/dms/items?parent=${folders[round % folders.length]}&limit=${PAGE}`,
      )
      if (items.length !== PAGE) throw new Error(`A page had ${items.length} items.`)
    }
  const [unchecked, ...checked] = await timeInTurn([admin, ...members].map(list), ROUNDS)
  const rows = checked.map((time, at) => ({
    who: `${members[at].grants} grants`,
    ...time,
    ratio: ratio(time.median, unchecked.median),
  }))
  console.log(`A page of ${PAGE} from ${folders.length} folders, in ms:`)
  console.table([{ who: 'system admin', ...unchecked }, ...rows])
  return { folderVsUnchecked: Math.max(...rows.map((row) => row.ratio)) }
}

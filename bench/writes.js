import { timeInTurn, whoIs, worstOf } from './measure.js'
import { call } from './site.js'

const ROUNDS = 30

/** The container whose number of descendants is nearest to `wanted`, of those with at least as many. */
async function subtreeOf({ db, members }, wanted) {
  const { rows } = await db.query(
    `select ancestor_id as id, sum(children)::int as size
     from chancery_ancestry join (select parent_id as node_id, count(*) as children from nodes group by 1) c using (node_id)
     group by 1 order by sum(children) < $1, abs(sum(children) - $1), 1 limit 1`,
    [wanted],
  )
  await letShare({ db, members }, rows[0].id)
  return rows[0]
}

const letShare = ({ db, members }, node) =>
  db.query(
    `insert into access_permissions (node_id, user_id, level) select $1, unnest($2::int[]), 'admin'`,
    [node, members.map(({ id }) => id)],
  )

/** Each member does the action on the large thing, and on the small one. */
async function largeOverSmall({ members }, title, [onLarge, onSmall]) {
  const times = await timeInTurn(
    members.flatMap((member) => [() => onLarge(member), () => onSmall(member)]),
    ROUNDS,
  )
  return worstOf(
    title,
    members.map((member, at) => ({
      who: whoIs(member),
      time: times[at * 2],
      baseline: times[at * 2 + 1],
    })),
  )
}

export async function measureGrants({ large: site }) {
  const subtree = await subtreeOf(site, site.size / 10)
  const [leaf] = (
    await site.db.query('select max(id) as id from nodes where kind = $1', ['document'])
  ).rows
  await letShare(site, leaf.id)
  const { id: role } = await site.admin.create('roles', { name: 'Guests' })
  const grantAndRevoke =
    ({ id: node }) =>
    async (member) => {
      const { doc } = await call(site, member, '/access-permissions?depth=0', 'POST', {
        node,
        role,
        level: 'view',
      })
      await call(site, member, `/access-permissions/${doc.id}?depth=0`, 'DELETE')
    }
  const title = `A grant and its revocation on ${subtree.size} descendants, over one leaf`
  return {
    grantSubtreeVsLeaf: await largeOverSmall(site, title, [subtree, leaf].map(grantAndRevoke)),
  }
}

export async function measureMoves({ large: site }) {
  const subtrees = [await subtreeOf(site, site.size / 100), await subtreeOf(site, site.size / 1000)]
  const cabinet = await site.admin.add('cabinet', null)
  await letShare(site, cabinet.id)
  const places = [await site.admin.add('folder', cabinet), await site.admin.add('folder', cabinet)]
  const moving = ({ id }) => {
    let moves = 0
    return (member) =>
      call(site, member, `/nodes/${id}?depth=0`, 'PATCH', { parent: places[moves++ % 2].id })
  }
  const title = `Moving ${subtrees[0].size} nodes, over moving ${subtrees[1].size}`
  return { moveGrowth: await largeOverSmall(site, title, subtrees.map(moving)) }
}

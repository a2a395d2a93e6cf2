// The second baseline: the same rules as plain recursive queries, with no stored ancestry.

const GRANTED = `g.user_id = $1 or g.role_id = $2`

/** Walks up from each child of the folder. */
export const pageByRecursion = (db, { id, role }, folder) =>
  db.query(
    `select n.id, count(*) over (), n.effective_visibility = 'public' or exists (
       with recursive up as (
         select n.id, n.parent_id, n.owner_id, n.inherit_permissions
         union all
         select p.id, p.parent_id, p.owner_id, p.inherit_permissions
         from up join nodes p on p.id = up.parent_id where up.inherit_permissions)
       select from up where owner_id = $1
         or exists (select from access_permissions g where g.node_id = up.id and (${GRANTED}))) as viewable
     from nodes n where n.parent_id = $3 order by viewable desc, lower(n.name) limit 50`,
    [id, role, folder],
  )

/** Walks down from all that the member owns or was granted. */
export async function countByRecursion(db, { id, role }) {
  const { rows } = await db.query(
    `with recursive down (id) as (
       (select id from nodes where owner_id = $1 union select node_id from access_permissions g where ${GRANTED})
       union
       select c.id from down join nodes c on c.parent_id = down.id where c.inherit_permissions)
     select count(*)::int from (table down union select id from nodes where effective_visibility = 'public') seen`,
    [id, role],
  )
  return rows[0].count
}

/** Checks that the stored ancestry equals what the parent links and cuts imply. */
export async function expectSoundTree(site) {
  const differences = await site.sql(`
    with recursive implied (node_id, ancestor_id, distance, inherits) as (
      select id, id, 0, true from nodes where kind <> 'document'
      union all
      select i.node_id, a.parent_id, i.distance + 1,
        i.inherits and a.inherit_permissions and a.visibility <> 'personal'
      from implied i join nodes a on a.id = i.ancestor_id
      where a.parent_id is not null and i.distance < 200
    ), stored as (select node_id, ancestor_id, distance::int, inherits from chancery_ancestry)
    (table implied except table stored) union all (table stored except table implied)`)
  expect(differences).toEqual([])
}

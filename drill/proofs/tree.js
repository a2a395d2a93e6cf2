import { inSql } from './inSql.js'

export const TREE = [
  {
    claim: 'Stored ancestry equals the parent links',
    subject: 'node',
    check: `
      with recursive implied (node_id, ancestor_id, distance, inherits) as (
        select id, id, 0, true from nodes where kind <> 'document'
        union all
        select i.node_id, a.parent_id, i.distance + 1, i.inherits and a.inherit_permissions
        from implied i join nodes a on a.id = i.ancestor_id
        where a.parent_id is not null and i.distance < 200)
      select node_id as id, bool_and(((i.distance, i.inherits) = (s.distance, s.inherits)) is true) as holds
      from implied i full join chancery_ancestry s using (node_id, ancestor_id) group by 1`,
    damage: `update chancery_ancestry set inherits = not inherits
      where node_id = (select max(node_id) from chancery_ancestry) returning node_id as id`,
  },
  {
    claim: 'Effective visibility and the trash follow the parent links',
    subject: 'node',
    check: `
      select n.id, (p.deleted_at is null or n.deleted_at is not null) and n.effective_visibility::text = case
          when n.visibility <> 'inherit' then n.visibility::text
          when p.id is null or not n.inherit_permissions then 'private'
          else p.effective_visibility::text end as holds
      from nodes n left join nodes p on p.id = n.parent_id`,
    damage: `update nodes set effective_visibility = 'public'
      where id = (select max(id) from nodes where effective_visibility = 'private') returning id`,
  },
].map(inSql)

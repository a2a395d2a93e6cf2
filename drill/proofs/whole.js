// These hold for every row, so also for a write that was never acknowledged.
import { inSql } from './inSql.js'

export const WHOLE = [
  {
    claim: 'Every node has its versions, file rows and audit entry',
    subject: 'node',
    check: `
      select n.id,
        exists (select from audit_logs where node_id = n.id and action in ('node.create', 'node.upload'))
        and (n.kind in ('document', 'note')) = (n.version is not null)
        and array(select version::int from chancery_versions where node_id = n.id order by 1)
          = array(select generate_series(1, n.version::int))
        and (n.kind <> 'document' or (
          array(select version::int from files where node_id = n.id order by 1)
            = array(select generate_series(1, n.version::int))
          and n.version = (select count(*) from audit_logs where node_id = n.id and action = 'node.upload')
          and exists (select from files f where (f.id, f.version, f.checksum) = (n.file_id, n.version, n.checksum))
        )) as holds
      from nodes n`,
    damage: `delete from chancery_versions
      where node_id = (select max(node_id) from chancery_versions) returning node_id as id`,
  },
  {
    claim: 'Every approved request has its grant, and no other has',
    subject: 'request',
    check: `
      select r.id, (r.status = 'approved')::int = (select count(*) from access_permissions g
        where (g.request_id, g.node_id, g.user_id) = (r.id, r.node_id, r.user_id)) as holds
      from access_requests r`,
    damage: `delete from access_permissions
      where request_id = (select max(request_id) from access_permissions) returning request_id as id`,
  },
  {
    claim: 'Every grant is in force just if the audit log says so',
    subject: 'grant',
    check: `
      select id, (g.id is not null)::int = coalesce(logged.balance, 0) as holds
      from access_permissions g full join (
        select (changes ->> 'grant')::int as id, sum(case action when 'permission.grant' then 1 else -1 end) as balance
        from audit_logs where action in ('permission.grant', 'permission.revoke') group by 1) logged using (id)`,
    damage: `insert into access_permissions (node_id, user_id, level)
      select min(id), min(owner_id), 'view' from nodes returning id`,
  },
].map(inSql)

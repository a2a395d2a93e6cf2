import { ok } from '../../tests/support/client.js'
import { inSql } from './inSql.js'

export const AUDIT = [
  inSql({
    claim: 'Every audit entry is sealed, in one chain without gaps',
    subject: 'entry',
    check: `
      select coalesce(e.id, s.entry_id) as id, e.id is not null and s.hash is not null
        and s.sequence = row_number() over (order by s.sequence)
        and count(*) over () = (select sequence from chancery_audit_head) as holds
      from audit_logs e full join chancery_audit_seals s on s.entry_id = e.id`,
    damage: `delete from chancery_audit_seals
      where sequence = (select max(sequence) from chancery_audit_seals) returning entry_id as id`,
  }),
  {
    claim: 'The audit chain verifies',
    async check({ site }) {
      const verdict = ok(await site.admin.get('/dms/audit/verify'))
      const [{ count }] = await site.sql('select count(*)::int from audit_logs')
      if (verdict.ok && verdict.checked === count) return Array(count).fill(false)
      return [`Of ${count} entries, the site says: ${JSON.stringify(verdict)}`]
    },
    async damage({ site }) {
      await site.sql(
        `update audit_logs set actor_name = 'Somebody else'
         where id = (select entry_id from chancery_audit_seals where sequence = 2)`,
      )
      return '"checked":1,'
    },
  },
]

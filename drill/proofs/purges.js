export const PURGES = [
  {
    claim: 'Every item of a purge is gone, with exactly one audit entry',
    async check({ site, journal }) {
      const rows = await site.sql(
        `select item.id, exists (select from nodes where id = item.id) as stays,
           (select count(*)::int from audit_logs where node_id = item.id and action || '' = 'node.purge') as entries
         from unnest($1::int[]) item (id)`,
        [journal.purged],
      )
      return rows.map(({ id, stays, entries }) =>
        stays
          ? `Node ${id} is still there.`
          : entries !== 1 && `Node ${id} has ${entries} entries.`,
      )
    },
    async damage({ site, journal }) {
      const id = journal.purged.at(-1)
      await site.sql(`update audit_logs set action = 'other' where node_id = $1`, [id])
      return `Node ${id} has 0`
    },
  },
]

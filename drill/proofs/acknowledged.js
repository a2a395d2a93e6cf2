// What the site said it had done, against what is in Postgres.
const byId = (rows) => new Map(rows.map((row) => [row.id, row]))

function countBy(entries) {
  const counts = new Map()
  for (const { action, node } of entries) {
    const key = `${action} of node ${node}`
    counts.set(key, (counts.get(key) ?? 0) + 1)
  }
  return counts
}

/** The SHA-256 of each version, a note's or a file's. */
export const VERSIONS = `
  select v.node_id, v.version::int, coalesce(f.checksum, encode(sha256(convert_to(v.content, 'UTF8')), 'hex')) as checksum
  from chancery_versions v left join files f on (f.node_id, f.version) = (v.node_id, v.version)`

const grantsWhere = ({ grants }, isRevoked) =>
  [...grants].filter(([, grant]) => grant.isRevoked === isRevoked)

export const ACKNOWLEDGED = [
  {
    claim: 'Every acknowledged node, move, cut and trashing is there',
    async check({ site, journal }) {
      const rows = byId(await site.sql('select *, deleted_at is not null as is_trashed from nodes'))
      return [...journal.nodes.values()].map(({ id, name, may }) => {
        const row = rows.get(id)
        if (row?.name !== name) return `Node ${id} is missing.`
        const wrong = Object.keys(may).find((column) => !may[column].includes(row[column]))
        return wrong && `Node ${id} has ${wrong} ${row[wrong]}, and not ${may[wrong].join(' or ')}.`
      })
    },
    async damage({ site, journal }) {
      const { id } = [...journal.nodes.values()].find(({ versions }) => versions.size > 0)
      await site.sql('update nodes set inherit_permissions = false where id = $1', [id])
      return `Node ${id} has`
    },
  },
  {
    claim: 'Every acknowledged version has the content that was sent',
    async check({ site, journal }) {
      const rows = await site.sql(VERSIONS)
      const stored = new Set(rows.map((row) => `${row.node_id} ${row.version} ${row.checksum}`))
      return [...journal.nodes.values()].flatMap(({ id, versions }) =>
        [...versions].map(
          ([version, checksum]) =>
            !stored.has(`${id} ${version} ${checksum}`) && `Node ${id} lacks version ${version}.`,
        ),
      )
    },
    async damage({ site }) {
      const [{ id }] = await site.sql(
        `update chancery_versions set content = 'Other words' where version = 1
           and node_id = (select min(id) from nodes where kind = 'note') returning node_id as id`,
      )
      return `Node ${id} lacks`
    },
  },
  {
    claim: 'Every acknowledged grant is there',
    async check({ site, journal }) {
      const rows = byId(await site.sql('select * from access_permissions'))
      return grantsWhere(journal, false).map(([id, { node, user }]) => {
        const row = rows.get(id)
        return !(row?.node_id === node && row.user_id === user) && `Grant ${id} is missing.`
      })
    },
    async damage({ site, journal }) {
      const [[id]] = grantsWhere(journal, false)
      await site.sql('delete from access_permissions where id = $1', [id])
      return `Grant ${id} `
    },
  },
  {
    claim: 'Every acknowledged revocation holds',
    async check({ site, journal }) {
      const rows = byId(await site.sql('select id from access_permissions'))
      return grantsWhere(journal, true).map(([id]) => rows.has(id) && `Grant ${id} is back.`)
    },
    async damage({ site, journal }) {
      const [[id, { node, user }]] = grantsWhere(journal, true)
      await site.sql(
        `insert into access_permissions (id, node_id, user_id, level) values ($1, $2, $3, 'view')`,
        [id, node, user],
      )
      return `Grant ${id} `
    },
  },
  {
    claim: 'Every acknowledged request and approval is there',
    async check({ site, journal }) {
      const rows = byId(await site.sql('select id, status from access_requests'))
      return [...journal.requests].map(([id, { statuses }]) => {
        const status = rows.get(id)?.status ?? 'missing'
        return !statuses.includes(status) && `Request ${id} is ${status}.`
      })
    },
    async damage({ site, journal }) {
      const [id] = journal.requests.keys()
      await site.sql(`update access_requests set status = 'rejected' where id = $1`, [id])
      return `Request ${id} `
    },
  },
  {
    claim: 'Every acknowledged write has its audit entry',
    async check({ site, journal }) {
      const logged = countBy(await site.sql('select action, node_id as node from audit_logs'))
      return [...countBy(journal.entries)].map(
        ([key, count]) => (logged.get(key) ?? 0) < count && `An entry is missing: ${key}.`,
      )
    },
    async damage({ site, journal }) {
      const { action, node } = journal.entries.at(-1)
      await site.sql(`update audit_logs set action = 'other' where (action, node_id) = ($1, $2)`, [
        action,
        node,
      ])
      return `${action} of node ${node}.`
    },
  },
]

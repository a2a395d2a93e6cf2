import { ok } from '../../tests/support/client.js'
import { VERSIONS } from './acknowledged.js'

const CURRENT = `select n.id, v.checksum from nodes n
  join (${VERSIONS}) v on (v.node_id, v.version) = (n.id, n.version) where n.deleted_at is null`
const AT_ONCE = 4

export const SEARCH = [
  {
    claim: 'Search finds each document and note by a word of its last version',
    async check({ site, journal }) {
      const [left, findings] = [await site.sql(CURRENT), []]
      async function lane() {
        for (let node = left.pop(); node; node = left.pop()) {
          const q = journal.texts.get(node.checksum)
          const { items } = q ? ok(await site.admin.get('/dms/search', { q })) : { items: [] }
          findings.push(items[0]?.id !== node.id && `"${q}" does not find node ${node.id}.`)
        }
      }
      await Promise.all(Array.from({ length: AT_ONCE }, lane))
      return findings
    },
    async damage({ site }) {
      const [{ id }] = await site.sql(CURRENT)
      await site.sql('delete from chancery_words where node_id = $1', [id])
      return `node ${id}.`
    },
  },
]

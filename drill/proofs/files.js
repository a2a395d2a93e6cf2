import fs from 'node:fs'

import { sha256 } from '../../tests/support/files.js'

export const FILES = [
  {
    claim: 'Every file matches its checksum, and bytes that were sent',
    async check({ site, journal }) {
      const rows = await site.sql('select filename, checksum, filesize::int, node_id from files')
      return rows.map(({ filename, checksum, filesize, node_id: node }) => {
        const file = site.store.pathOf(filename)
        if (node === null) return `${filename} belongs to no node.`
        if (!fs.existsSync(file)) return `${filename} is missing.`
        const bytes = fs.readFileSync(file)
        if (sha256(bytes) !== checksum || bytes.length !== filesize)
          return `${filename} is damaged.`
        return !journal.texts.has(checksum) && `${filename} was never sent.`
      })
    },
    async damage({ site }) {
      const [{ filename }] = await site.sql('select filename from files limit 1')
      fs.writeFileSync(site.store.pathOf(filename), '?', { flag: 'r+' })
      return filename
    },
  },
  {
    claim: 'All stored bytes have a row or are listed for removal, never both',
    async check({ site }) {
      const names = await site.sql(
        `select name, (select count(*)::int from files where filename = stored.name)
           + (select count(*)::int from chancery_spare_bytes s where s.name = stored.name) as mentions
         from unnest($1::text[]) stored (name)`,
        [site.store.names()],
      )
      return names.map(({ name, mentions }) => mentions !== 1 && `${name} is in ${mentions} lists.`)
    },
    damage({ site }) {
      fs.writeFileSync(site.store.pathOf('stray'), 'Bytes')
      return 'stray'
    },
  },
]

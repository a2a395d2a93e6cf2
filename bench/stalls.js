// What long work in one cabinet does to those who write in another.
import fs from 'node:fs'
import path from 'node:path'

import { fillFolder } from '../tests/support/largeFolder.js'
import { ratio, summary } from './measure.js'
import { addMember, call, withSite } from './site.js'

const ITEMS = 20_000
const WRITERS = 2
const IDLE_WRITES = 200

/** Each writer makes one note after another until `isOver`. Gives the time of every write. */
async function timeWrites(site, cabinet, isOver) {
  const times = []
  async function write() {
    while (!isOver(times.length)) {
      const start = performance.now()
      const note = { kind: 'note', name: 'Minutes', parent: cabinet.id, content: 'We met.' }
      await call(site, site.admin, '/nodes?depth=0', 'POST', note)
      times.push(performance.now() - start)
    }
  }
  await Promise.all(Array.from({ length: WRITERS }, write))
  return times
}

// A median would hide a stall, in which few writes wait for long.
const mean = (times) => times.reduce((sum, time) => sum + time, 0) / times.length

async function largeFolder(site, owner) {
  const sql = async (text, values) => (await site.db.query(text, values)).rows
  const cabinet = await site.admin.add('cabinet', null, { owner: owner.id })
  const folder = await owner.add('folder', cabinet)
  await fillFolder(sql, folder, ITEMS)
  const store = path.join(site.settings.DATA_DIR, 'files')
  fs.mkdirSync(store, { recursive: true })
  for (const { filename } of await sql('select filename from files'))
    fs.writeFileSync(path.join(store, filename), '.')
  return { folder, target: await owner.add('folder', cabinet, { visibility: 'public' }) }
}

async function sealed({ db }) {
  const waiting = 'select from chancery_audit_seals where sequence is null offset 500 limit 1'
  while ((await db.query(waiting)).rowCount > 0) await db.query('select pg_sleep(0.2)')
}

export const measureStalls = () =>
  withSite({}, async (site) => {
    const [owner, heir] = [await addMember(site, 'owner'), await addMember(site, 'heir')]
    const { folder, target } = await largeFolder(site, owner)
    const elsewhere = await site.admin.add('cabinet', null)
    const idle = () => timeWrites(site, elsewhere, (count) => count >= IDLE_WRITES)
    await idle()

    const steps = {
      move: [`/nodes/${folder.id}?depth=0`, 'PATCH', { parent: target.id }],
      transfer: ['/dms/transfer-ownership', 'POST', { from: owner.id, to: heir.id }],
      'user deletion': [`/users/${heir.id}`, 'DELETE'],
      trash: [`/dms/documents/${folder.id}/trash`, 'POST', {}],
      purge: [`/dms/documents/${folder.id}/purge`, 'POST', {}],
    }
    const rows = {}
    for (const [name, request] of Object.entries(steps)) {
      await sealed(site)
      await site.db.query('vacuum analyze')
      const before = await idle()
      const start = performance.now()
      let took
      const [, during] = await Promise.all([
        call(site, site.admin, ...request).finally(() => (took = performance.now() - start)),
        timeWrites(site, elsewhere, () => took !== undefined),
      ])
      rows[name] = {
        'its time': Math.round(took),
        writes: during.length,
        mean: ratio(mean(during), 1),
        p95: summary(during).p95,
        slowest: Math.round(Math.max(...during)),
        'idle mean': ratio(mean(before), 1),
        ratio: ratio(mean(during), mean(before)),
      }
    }
    console.log(`Writes in another cabinet during work on ${ITEMS} items, in ms:`)
    console.table(rows)
    return { writesDuringPurge: rows.purge.ratio }
  })

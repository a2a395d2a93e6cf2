// A purge of a large folder, under the load and through a kill of the process that began it.
import { ok } from '../tests/support/client.js'
import { fillFolder } from '../tests/support/largeFolder.js'
import { request } from './request.js'

const WRITES_MEANWHILE = 8

async function trashedFolder({ admin, sql }, size) {
  const folder = await admin.add('folder', await admin.add('cabinet', null))
  const items = [folder.id, ...(await fillFolder(sql, folder, size))]
  ok(await admin.post(`/dms/documents/${folder.id}/trash`))
  return { folder, items }
}

/** A subfolder is among the last to go, so holding one keeps the purge under way for certain. */
async function holding(site, subfolder, work) {
  const connection = await site.database.connect()
  try {
    await connection.query(`begin; select from nodes where id = ${subfolder} for key share`)
    const [{ pid }] = (await connection.query('select pg_backend_pid() as pid')).rows
    const waiters = 'select from pg_stat_activity where $1 = any(pg_blocking_pids(pid))'
    await work(async () => (await site.sql(waiters, [pid])).length > 0)
  } finally {
    connection.release(true)
  }
}

function writesGoOn({ site, journal }) {
  const since = performance.now()
  const isNewWrite = ({ kind, startedAt, isAcknowledged }) =>
    kind !== 'download' && startedAt > since && isAcknowledged
  return site.until(
    'writes succeed during the purge',
    () => journal.answers.filter(isNewWrite).length >= WRITES_MEANWHILE,
  )
}

/** The load may fail only while the web process is dead, with the answers that `kill` lists. */
export const largePurge = (kill) => ({
  outcomes: [],
  outcomesFor: { purge: ['503 database.locked'] },
  async run(drill, { struck }) {
    const { site, journal, purgeSize } = drill
    const { folder, items } = await trashedFolder(site, purgeSize)
    journal.purged.push(...items)
    await holding(site, items[1], async (isHeld) => {
      const answered = request(drill, { kind: 'purge', path: `/dms/documents/${folder.id}/purge` })
      struck()
      await site.until('the purge is part-way', isHeld)
      await writesGoOn(drill)
      journal.faults.add(kill)
      await site.web.kill()
      await answered
    })
    await site.web.start()
    journal.faults.delete(kill)
    await site.until(
      'the worker has ended the purge',
      async () => (await site.sql('select from chancery_purges')).length === 0,
    )
  },
})

import { startWorker, stopWorker } from 'payload-plugin-chancery'
import pg from 'pg'

import { to } from '../../support/campaigns.js'
import { ok, outcome } from '../../support/client.js'
import { describeWithPgBouncer, startPgBouncer } from '../../support/pgBouncer.js'
import { useSite } from '../../support/site.js'
import { eventually } from '../../support/time.js'

describeWithPgBouncer('behind PgBouncer in transaction mode', () => {
  let pooler
  const site = useSite(async () => {
    pooler = await startPgBouncer(process.env.TEST_DATABASE_URL)
    return { reach: pooler.urlFor, plugin: { databaseTimeoutMs: 2000 } }
  })
  afterAll(() => pooler.stop())

  test('writes and the queue work, and no setting passes to other clients', async () => {
    const reader = await site.member()
    startWorker(site.payload)
    ok(await site.admin.upload(await site.admin.add('cabinet'), 'text'))
    const message = { channels: ['inApp'], pushTitle: 'News', pushBody: 'Hello' }
    ok(await site.admin.send({ ...message, ...to(reader) }))
    await eventually(async () => expect((await reader.inbox()).items).toHaveLength(1))
    await stopWorker(site.payload)

    const other = new pg.Client(pooler.urlFor(site.databaseUrl))
    await other.connect()
    const changed = []
    for (let turn = 0; turn < 10; turn++) {
      const settings = `select name from pg_settings where source = 'session' and name <> 'application_name'`
      changed.push(...(await other.query(settings)).rows)
    }
    await other.end()
    expect(changed).toEqual([])
  })

  test('a wait for a lock is named, and its session is ended', async () => {
    const holder = await site.connection()
    await holder.query('begin; lock table nodes')
    try {
      const answers = await Promise.all([
        site.admin.get('/nodes'),
        site.admin.post('/nodes', { name: 'Blocked', kind: 'cabinet' }),
      ])
      expect(answers.map(outcome)).toEqual(answers.map(() => '503 database.locked'))
      const waiting = `select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`
      await eventually(async () => expect(await site.sql(waiting)).toEqual([]))
    } finally {
      await holder.query('rollback')
      holder.release()
    }
    ok(await site.admin.get('/nodes'))
  })
})

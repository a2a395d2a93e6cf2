// What a request, the worker and the host's own work do when Postgres makes them wait.
import http from 'node:http'

import { GRAPHQL_POST } from '@payloadcms/next/routes'
import { startWorker, stopWorker } from 'payload-plugin-chancery'
import supertest from 'supertest'

import { createApp } from '../../../server/app.ts'
import { fetchHandler } from '../../../server/fetchHandler.ts'
import { guardedSite } from '../../../server/guardedSite.ts'
import { readSettings } from '../../../server/settings.ts'
import { to } from '../../support/campaigns.js'
import { clientFor, ok, outcome } from '../../support/client.js'
import { listenOnLoopback } from '../../support/ports.js'
import { startSilentLink } from '../../support/silentLink.js'
import { useSite } from '../../support/site.js'
import { eventually } from '../../support/time.js'

const SILENT = '503 database.unavailable'
const LOCKED = '503 database.locked'
const METRICS_TOKEN = 'the-token-for-metrics'
/** Longer than the limit on a statement, which is two and a half times the option. */
const LONG_SLEEP = 'pg_sleep(3.5)'

let link
let cabinet
let afterChange

const napping = {
  method: 'get',
  path: '/nap/long',
  handler: async ({ payload }) =>
    Response.json((await payload.db.pool.query(`select 1 as slept from ${LONG_SLEEP}`)).rows),
}

const site = useSite(async () => {
  link = await startSilentLink()
  const hooks = { afterChange: [async (args) => void (await afterChange?.(args))] }
  return {
    reach: link.urlFor,
    plugin: { databaseTimeoutMs: 1000, extend: { nodes: { hooks, endpoints: [napping] } } },
    config: { endpoints: [napping] },
  }
})

const isWorking = () =>
  eventually(async () => ok(await site.admin.post('/nodes', { name: 'Up', kind: 'cabinet' })))

beforeAll(async () => {
  cabinet = await site.admin.add('cabinet')
})
afterEach(async () => {
  afterChange = undefined
  link.answerNewOnly()
  await stopWorker(site.payload)
  await isWorking()
})
afterAll(() => link.close())

const addFolder = (name, client = site.admin) =>
  client.post('/nodes', { name, kind: 'folder', parent: cabinet.id })
const named = (name) => site.sql('select id from nodes where name = $1', [name])
const codeOf = async (query) => (await site.admin.graphql(query)).errors?.[0].extensions.code
const lockWaiters = () =>
  site.sql(
    `select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`,
  )

async function whileLocked(statement, work) {
  const holder = await site.connection()
  try {
    await holder.query(`begin; ${statement}`)
    return await work()
  } finally {
    await holder.query('rollback')
    holder.release()
  }
}

async function withSlowTrigger(event, work) {
  await site.sql(`
    create or replace function nap() returns trigger language plpgsql as
      $$ begin perform ${LONG_SLEEP}; return null; end $$;
    create trigger nap after ${event} execute function nap()`)
  await work().finally(() => site.sql('drop function nap cascade'))
}

describe('a silent Postgres', () => {
  test('gives 503 behind every door', async () => {
    const { admin, anonymous } = site
    link.silence()
    const [answers, codes] = await Promise.all([
      Promise.all([
        admin.get('/dms/items'),
        admin.get('/nodes'),
        admin.get('/notifications/inbox'),
        admin.get('/users/me'),
        admin.upload(cabinet, 'text'),
        addFolder('Unheard'),
        anonymous.post('/nodes', {}),
        anonymous.get(`/dms/links/${'a'.repeat(43)}`),
        anonymous.post('/users/login', { email: admin.email, password: 'a password' }),
      ]),
      Promise.all(
        [
          '{ Nodes { totalDocs } }',
          '{ dmsItems { totalDocs } }',
          '{ Posts { totalDocs } }',
          'mutation { createRole(data: { name: "Unheard" }) { id } }',
        ].map(codeOf),
      ),
    ])
    expect(answers.map(outcome)).toEqual(answers.map(() => SILENT))
    expect(answers.map(({ headers }) => headers['retry-after'])).toEqual(answers.map(() => '5'))
    expect(codes).toEqual(codes.map(() => 'database.unavailable'))
  })

  test('in the middle of a write loses all of it, and its locks are freed', async () => {
    link.silenceAt('commit and chain')
    expect(outcome(await site.admin.change(cabinet, { name: 'Half' }))).toBe(SILENT)
    link.answerNewOnly()
    expect(await named('Half')).toEqual([])
    await eventually(async () => ok(await site.admin.change(cabinet, { name: 'Whole' })))
  })

  test("leaves the host's queries waiting, and they succeed when it wakes", async () => {
    link.silence()
    const own = Array.from({ length: 12 }, () => site.anonymous.get('/posts').then(outcome))
    for (let round = 0; round < 2; round++)
      expect(outcome(await site.admin.get('/nodes'))).toBe(SILENT)
    link.thaw()
    expect(await Promise.all(own)).toEqual(own.map(() => '200'))
  })

  test("does not keep the pool for good, even if the host's queries filled it", async () => {
    const { pool } = site.payload.db
    link.silence()
    const own = Promise.allSettled(Array.from({ length: 10 }, () => pool.query('select')))
    expect(outcome(await site.admin.get('/nodes'))).toBe(SILENT)
    link.answerNewOnly()
    await isWorking()
    await own
  })

  test('does not stop the worker for good', async () => {
    const reader = await site.member()
    const reaches = async (count) => {
      const message = { channels: ['inApp'], pushTitle: 'News', pushBody: 'Hello' }
      await eventually(async () => ok(await site.admin.send({ ...message, ...to(reader) })))
      await eventually(async () => expect((await reader.inbox()).items).toHaveLength(count))
    }
    startWorker(site.payload)
    await reaches(1)
    link.silence()
    expect(outcome(await site.admin.get('/nodes'))).toBe(SILENT)
    link.answerNewOnly()
    await reaches(2)
    link.silence()
    await stopWorker(site.payload)
  })

  test("is reported by the reference host's checks, limits and pages", async () => {
    const { payload, directory: DATA_DIR } = site
    const settings = readSettings({ BASE_URL: 'http://site.test', DATA_DIR, METRICS_TOKEN })
    const graphql = fetchHandler(settings.BASE_URL, GRAPHQL_POST(payload.config))
    // As the panel does, it takes a user who could not be looked up for none.
    const pages = async (req, res) => {
      if (req.path !== '/admin') return graphql(req, res)
      await payload.count({ collection: 'users' }).catch(() => undefined)
      res.redirect('/admin/login')
    }
    const guarded = await guardedSite(payload, settings, pages)
    const server = http.createServer(createApp(0, () => guarded))
    const url = `http://127.0.0.1:${await listenOnLoopback(server)}`
    const host = supertest(url)
    try {
      link.silence()
      // The first is held up by its count, which the second does not need.
      for (let round = 0; round < 2; round++) {
        const page = await host.get('/admin').expect(503).expect('Retry-After', '5')
        expect(page.text).toContain('The database does not answer.')
      }
      const [ready, metrics, read, callback] = await Promise.all([
        host.get('/readyz'),
        host.get('/metrics').auth(METRICS_TOKEN, { type: 'bearer' }),
        clientFor(url, site.admin.token).get('/dms/items'),
        host.get('/api/users/oidc/callback').set('Cookie', 'chancery-oidc=1'),
      ])
      expect(ready.status).toBe(503)
      expect(metrics.text).toContain('chancery_database_up 0')
      expect([read, callback].map(outcome)).toEqual([SILENT, SILENT])
      link.answerNewOnly()
      await eventually(() => host.get('/readyz').expect(200))
      await eventually(() => host.get('/admin').expect(302))
    } finally {
      server.close().closeAllConnections()
      await guarded.close()
    }
  })
})

describe('a lock', () => {
  test('stops readers and writers with its own code, and none stays in its queue', async () => {
    const stored = site.storedFiles()
    await whileLocked('lock table nodes', async () => {
      const answers = await Promise.all([
        site.admin.get('/nodes'),
        site.admin.get('/dms/items'),
        addFolder('Blocked'),
      ])
      expect(answers.map(outcome)).toEqual([LOCKED, LOCKED, LOCKED])
      const rename = `mutation { updateNode(id: ${cabinet.id}, data: { name: "Blocked" }) { id } }`
      expect(await codeOf(rename)).toBe('database.locked')
      await eventually(async () => expect(await lockWaiters()).toEqual([]))
    })
    await whileLocked('lock table files in share mode', async () =>
      expect(outcome(await site.admin.upload(cabinet, 'text', 'Blocked'))).toBe(LOCKED),
    )
    expect(await named('Blocked')).toEqual([])
    expect(site.storedFiles()).toEqual(stored)
  })

  test('on the users, or on what the side pool writes, is named too', async () => {
    await whileLocked('lock table users', async () =>
      expect(outcome(await site.admin.get('/dms/items'))).toBe(LOCKED),
    )
    await whileLocked('lock table chancery_spare_bytes', async () =>
      expect(outcome(await site.admin.upload(cabinet, 'text'))).toBe(LOCKED),
    )
  })

  test('that a hook meets and ignores does not let the write go on without its transaction', async () => {
    afterChange = async ({ req }) => {
      const write = (collection, data) =>
        req.payload.create({ collection, data, req }).catch(() => undefined)
      await write('roles', { name: 'Blocked' })
      await write('posts', { title: 'Stray' })
    }
    await whileLocked('lock table roles in share mode', async () =>
      expect(outcome(await addFolder('Undone'))).toBe(LOCKED),
    )
    expect(await named('Undone')).toEqual([])
    expect(await site.sql(`select from posts where title = 'Stray'`)).toEqual([])
  })

  test("holds the host's collections and scripts for as long as it lasts", async () => {
    let own
    await whileLocked('lock table nodes, posts', async () => {
      own = Promise.all([
        site.admin.get('/posts').then(outcome),
        site.payload.count({ collection: 'nodes' }).then(({ totalDocs }) => totalDocs > 0),
      ])
      for (let round = 0; round < 2; round++)
        expect(outcome(await site.admin.get('/nodes'))).toBe(LOCKED)
    })
    expect(await own).toEqual(['200', true])
  })
})

test('a full pool is named, and the request leaves its queue', async () => {
  const { pool } = site.payload.db
  const held = []
  while (pool.idleCount > 0 || pool.totalCount < pool.options.max) held.push(await pool.connect())
  try {
    const answers = await Promise.all([site.admin.get('/nodes'), site.anonymous.post('/nodes', {})])
    expect(answers.map(outcome)).toEqual(answers.map(() => '503 database.no_connection'))
    expect(pool.waitingCount).toBe(0)
  } finally {
    for (const client of held) client.release()
  }
})

test("a slow statement is cancelled, but not a move's and not the host's", async () => {
  const [moved, target] = [
    await site.admin.add('folder', cabinet, { name: 'Moved' }),
    await site.admin.add('folder', cabinet, { name: 'Target' }),
  ]
  const own = ['/nap/long', '/nodes/nap/long'].map((path) => site.admin.get(path).then(ok))
  await withSlowTrigger('insert on nodes', async () =>
    expect(outcome(await addFolder('Slow'))).toBe('503 database.slow'),
  )
  expect(await named('Slow')).toEqual([])
  expect(await Promise.all(own)).toEqual([[{ slept: 1 }], [{ slept: 1 }]])
  await withSlowTrigger(
    'update on nodes for each row when (old.parent_id <> new.parent_id)',
    async () => ok(await site.admin.change(moved, { parent: target.id })),
  )
})

// Each patch is tried through Payload's own operations, so its test fails if Payload stops passing
// through what was replaced.
import fs from 'node:fs'

import { postgresAdapter } from '@payloadcms/db-postgres'
import { sql } from '@payloadcms/db-postgres/drizzle'
import { getTableConfig, PgDialect } from '@payloadcms/db-postgres/drizzle/pg-core'
import { createLocalReq, reload } from 'payload'

import { loadMember } from '../../../src/access/member.ts'
import { countViewable } from '../../../src/access/topDownPredicate.ts'
import { waitLimitError } from '../../../src/core/outages.ts'
import { callWithWaitLimits, currentWaitLimits } from '../../../src/core/waitLimits.ts'
import { parserOf } from '../../../src/documents/files/parser.ts'
import { patchAdapter, patchAtStart, PATCHES } from '../../../src/payloadPatches/patches.ts'
import { ok, outcome } from '../../support/client.js'
import { waitingForLocks, whileLocked } from '../../support/overlapping.js'
import { createDatabase, useSite } from '../../support/site.js'

const read = (file) => fs.readFileSync(new URL(`../../../${file}`, import.meta.url), 'utf8')

/** Each statement and each operation on users or roles, with whose time limits it ran under. */
let seen = []
let beforeUserOperation

const see = (what) => void seen.push({ what, limits: currentWaitLimits()?.of })
const limitsOf = (text) =>
  seen.filter(({ what }) => what.includes(text)).map(({ limits }) => limits)

function observe(config) {
  const hooksOf = (name) => config.collections.find(({ slug }) => slug === name).hooks
  hooksOf('roles').beforeOperation.push(() => see('operation on roles'))
  hooksOf('users').beforeOperation.push(async () => {
    see('operation on users')
    await beforeUserOperation?.()
  })
  return config
}

const site = useSite(async () => ({
  plugins: [observe],
  db: {
    logger: { logQuery: see },
    // A replica that never catches up.
    readReplicas: [await createDatabase('chancery')],
    readReplicasAfterWriteInterval: 0,
  },
}))

beforeEach(() => {
  seen = []
  beforeUserOperation = undefined
})

const tableConfig = (name) => getTableConfig(site.payload.db.tables[name])

const EFFECTS = {
  async accessGate() {
    const reader = await site.member()
    const shared = await site.admin.add('cabinet')
    await site.admin.add('cabinet')
    await site.admin.grant(shared, reader, 'view')
    const { docs, totalDocs } = ok(await reader.get('/nodes'))
    expect([docs.map(({ id }) => id), totalDocs]).toEqual([[shared.id], 1])

    const member = await loadMember({ payload: site.payload }, reader.id)
    const quickCount = new PgDialect().sqlToQuery(countViewable(site.payload, member)).sql
    seen = []
    expect(ok(await reader.get('/nodes/count')).totalDocs).toBe(1)
    expect(seen.map(({ what }) => what)).toContain(quickCount)
  },

  async primaryReads() {
    const { payload } = site
    await site.sql(`insert into roles (name) values ('Clerk'); insert into topics default values`)
    const found = async (collection) => [
      (await payload.db.find({ collection })).docs.length > 0,
      (await payload.db.findOne({ collection, where: {} })) !== null,
      (await payload.db.count({ collection })).totalDocs > 0,
      (await payload.db.findDistinct({ collection, field: 'createdAt' })).values.length > 0,
    ]
    expect(await found('roles')).toEqual([true, true, true, true])
    expect(await found('topics')).toEqual([false, false, false, false])
  },

  async timedPools() {
    const { pool } = site.payload.db
    const failure = waitLimitError('slow')
    const afterALimit = (work) => callWithWaitLimits({ of: 'request', failure }, work)
    await expect(afterALimit(() => pool.connect())).rejects.toBe(failure)
    const client = await pool.connect()
    await expect(afterALimit(() => client.query('select 1'))).rejects.toThrow(failure)
  },

  async failedCommits() {
    const { db } = site.payload
    const id = await db.beginTransaction()
    await expect(db.sessions[id].db.execute(sql`select 1 / 0`)).rejects.toThrow()
    await expect(db.commitTransaction(id)).rejects.toMatchObject({ cause: { code: '25P02' } })
  },

  async deleteToTrash() {
    const { id } = await site.admin.add('cabinet')
    const rows = () => site.sql('select deleted_at from nodes where id = $1', [id])
    ok(await site.admin.delete(`/nodes/${id}`))
    expect(await rows()).toEqual([{ deleted_at: expect.anything() }])
    ok(await site.admin.delete(`/nodes/${id}?trash=true`))
    expect(await rows()).toEqual([])
  },

  async staleUserWrites() {
    const member = await site.member({}, { name: 'Before' })
    let signingOut
    await whileLocked(site, `update users set name = 'After' where id = ${member.id}`, () => {
      signingOut = Promise.resolve(member.post('/users/logout'))
      return waitingForLocks(site, 1)
    })
    ok(await signingOut)
    const stored = await site.sql('select name from users where id = $1', [member.id])
    expect(stored).toEqual([{ name: 'After' }])
  },

  async limitedOperations() {
    const req = await createLocalReq({ req: { payloadAPI: 'REST' } }, site.payload)
    for (const collection of ['segments', 'posts']) await site.payload.count({ collection, req })
    expect([limitsOf('from "segments"'), limitsOf('from "posts"')]).toEqual([
      ['request'],
      [undefined],
    ])
  },

  async limitedRoutes() {
    ok(await site.admin.get('/roles'))
    expect(limitsOf('operation on roles')).toEqual(['request'])
  },

  async limitedAuthentication() {
    ok(await site.admin.get('/roles'))
    ok(await site.admin.get('/posts'))
    expect(limitsOf('operation on users')).toEqual(['request', undefined])
  },

  async limitedResolvers() {
    await site.admin.graphql('{ Roles { totalDocs } countRoles { totalDocs } }')
    await site.admin.graphql('mutation { createRole(data: { name: "Reader" }) { id } }')
    expect(limitsOf('operation on roles')).toEqual(['request', 'request', 'request'])
  },

  async failedUserLookUps() {
    beforeUserOperation = () => site.sql('do $$ begin raise lock_not_available; end $$')
    expect(outcome(await site.admin.get('/dms/me'))).toBe('503 database.locked')
  },

  async connectAndDestroy() {
    const { payload } = site
    const parser = parserOf(payload)
    await site.sql(`delete from notification_categories where value = 'system'`)
    await reload(payload.config, payload, true)
    expect(parserOf(payload)).not.toBe(parser)
    const seeded = await site.sql(`select from notification_categories where value = 'system'`)
    expect(seeded).toHaveLength(1)
  },

  foreignKeys() {
    const onDelete = (table, column) =>
      tableConfig(table).foreignKeys.find((key) => key.reference().columns[0].name === column)
        ?.onDelete
    expect(onDelete('nodes', 'parent_id')).toBe('restrict')
    expect(onDelete('access_permissions', 'user_id')).toBe('cascade')
    expect(onDelete('audit_logs', 'node_id')).toBeUndefined()
    expect(onDelete('posts', 'doc_id')).toBe('set null')
  },

  indexes() {
    const leadingColumns = (table) =>
      tableConfig(table).indexes.map(({ config }) => config.columns[0].name)
    expect(leadingColumns('nodes_texts')).toContain('parent_id')
    expect(leadingColumns('deliveries')).not.toContain('updated_at')
    expect(leadingColumns('posts')).toContain('updated_at')
  },
}

test.each(Object.keys(PATCHES))('the patch %s has its effect', (name) => EFFECTS[name]())

describe('start-up stops, and names the patch and the version of Payload,', () => {
  const { version } = JSON.parse(read('node_modules/payload/package.json'))
  const misfit = (name, cause) => `patch "${name}" does not fit Payload ${version}: ${cause}.`

  /** The site's Payload, with these members of its adapter changed. */
  const withAdapter = (changes) =>
    Object.assign(Object.create(site.payload), { db: { ...site.payload.db, ...changes } })
  const newAdapter = (payload = withAdapter({})) => postgresAdapter({ pool: {} }).init({ payload })

  test.each([
    ['accessGate', 'countDistinct'],
    ['primaryReads', 'findDistinct'],
    ['failedCommits', 'commitTransaction'],
    ['deleteToTrash', 'deleteOne'],
    ['staleUserWrites', 'updateOne'],
    ['limitedOperations', 'upsert'],
    ['connectAndDestroy', 'destroy'],
  ])('if %s finds no method %s', (name, method) => {
    const adapter = { ...newAdapter(), [method]: undefined }
    expect(() => patchAdapter(adapter)).toThrow(misfit(name, `the adapter has no method ${method}`))
  })

  test('if queries do not pass the gate', () => {
    const payload = withAdapter({ operators: newAdapter().operators })
    expect(() => patchAtStart(payload)).toThrow(
      misfit('accessGate', 'the access check is not added to queries'),
    )
  })

  test('if the pool has no queue', () => {
    const pool = new site.payload.db.pg.Pool()
    delete pool._pendingQueue
    expect(() => patchAtStart(withAdapter({ pool }))).toThrow(
      misfit('timedPools', "the driver's pool has no _pendingQueue"),
    )
  })

  test('if the tables are described in another way', () => {
    const adapter = newAdapter(withAdapter({ rawTables: {} }))
    patchAdapter(adapter)
    expect(() => adapter.beforeSchemaInit.at(-1)({})).toThrow(
      misfit('foreignKeys', 'nodes.parent is not a relationship'),
    )
  })
})

test('the embedding page lists every patch', () => {
  const [, section] = read('docs/reference/embedding.md').split(
    '## What Chancery changes in Payload',
  )
  const rows = section.split('\n## ')[0].matchAll(/^\| `(\w+)`/gm)
  expect([...rows].map(([, name]) => name)).toEqual(Object.keys(PATCHES))
})

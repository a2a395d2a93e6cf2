// One database through a site's life: without the plugin, with it, and with parts of it turned off.
import fs from 'node:fs'
import path from 'node:path'

import { postgresAdapter } from '@payloadcms/db-postgres'
import { buildConfig, generateImportMap, getPayload, reload } from 'payload'
import { chanceryPlugin, getChancery, runSweeps, startWorker } from 'payload-plugin-chancery'

import { ok, outcome } from '../../support/client.js'
import { createDatabase, serveSite, trackedDriver } from '../../support/site.js'
import { eventually } from '../../support/time.js'

const DOCUMENT_SLUGS = ['nodes', 'files', 'access-permissions', 'access-requests', 'share-links']
const PASSWORD = 'a password for tests'
const clients = new Set()
const logged = []
let databaseUrl, directory, site, admin, reader, outsider, cabinet, doc, link

/** With no options, the site as it was before it took the plugin. */
const configWith = (options, db) =>
  buildConfig({
    secret: 'a secret for tests',
    serverURL: 'http://site.test',
    db: postgresAdapter({
      pool: { connectionString: databaseUrl, allowExitOnIdle: true },
      pg: trackedDriver(clients),
      push: false,
      ...db,
    }),
    admin: { importMap: { autoGenerate: false, importMapFile: path.join(directory, '../map.js') } },
    collections: [
      { slug: 'users', auth: true, fields: [{ name: 'roles', type: 'text', hasMany: true }] },
      { slug: 'posts', access: { read: () => true }, fields: [{ name: 'title', type: 'text' }] },
    ],
    plugins: options
      ? [
          chanceryPlugin({
            firstAdmin: 'ada@example.com',
            files: { directory },
            worker: false,
            ...options,
          }),
        ]
      : [],
    logger: { options: { level: 'info' }, destination: { write: (line) => logged.push(line) } },
    telemetry: false,
    typescript: { autoGenerate: false },
  })

async function restart(options, db) {
  await site?.stop()
  logged.length = 0
  const payload = await getPayload({ config: configWith(options, db) })
  site = await serveSite(payload, { databaseUrl, directory, clients, isEmpty: true })
  return payload
}

const as = (person) => site.client(person)
const workersStarted = () => logged.filter((line) => line.includes('started its worker')).length

/** Every row, but for the audit log, which also records refusals. */
async function everyRow() {
  const tables = await site.sql(
    `select tablename from pg_tables where schemaname = 'public' and tablename !~ 'audit' order by 1`,
  )
  const dump = async ({ tablename }) => [
    tablename,
    await site.sql(`select to_jsonb(t) as row from ${tablename} t order by 1`),
  ]
  return Object.fromEntries(await Promise.all(tables.map(dump)))
}

const snapshotOf = ({ db }) => db.requireDrizzleKit().generateDrizzleJson(db.schema)
const unconnected = (options) =>
  getPayload({
    config: configWith(options),
    key: String(Math.random()),
    disableDBConnect: true,
    disableOnInit: true,
  })

/** The statements that `payload migrate:create` would write for going from one to the other. */
const migration = async (from, to) =>
  to.db.requireDrizzleKit().generateMigration(await snapshotOf(from), await snapshotOf(to))

beforeAll(async () => {
  databaseUrl = await createDatabase('template0')
  const scratch = fs.mkdtempSync(path.join(process.env.TEST_DIRECTORY, 'switches-'))
  directory = path.join(scratch, 'files')
  fs.mkdirSync(directory)
  fs.writeFileSync(path.join(scratch, 'map.js'), '')

  const payload = await restart(undefined, { push: true })
  for (const name of ['bo', 'ada', 'cy']) {
    const data = { email: `${name}@example.com`, password: PASSWORD, roles: ['admin'] }
    await payload.create({ collection: 'users', data })
  }
  await payload.create({ collection: 'posts', data: { title: 'From before' } })
})
afterAll(() => site.stop())

test('a site with data takes the plugin, keeps every row, and gets the one admin that it names', async () => {
  const before = await everyRow()
  const statements = await migration(site.payload, await unconnected({}))
  expect(statements.filter((each) => /\bDROP\b/i.test(each))).toEqual([])
  await site.sql(statements.join('\n'))
  await restart({})
  const after = await everyRow()
  expect(after.posts).toEqual(before.posts)
  expect(after.users_texts).toHaveLength(3)

  const signIn = async (name) => {
    const credentials = { email: `${name}@example.com`, password: PASSWORD }
    const { token, user } = ok(await site.anonymous.post('/users/login', credentials))
    return { ...user, token }
  }
  ;[admin, reader, outsider] = [await signIn('ada'), await signIn('bo'), await signIn('cy')]
  expect([admin, reader, outsider].map(({ roles, chancery }) => [roles, chancery.admin])).toEqual([
    [['admin'], true],
    [['admin'], false],
    [['admin'], false],
  ])

  cabinet = await as(admin).add('cabinet', null, { name: 'Board', visibility: 'private' })
  doc = ok(await as(admin).upload(cabinet, 'The merger', 'Minutes.txt', { legalHold: true })).doc
  await as(admin).grant(doc, reader, 'download')
  const { url } = ok(await as(admin).post(`/dms/documents/${doc.id}/links`, { level: 'download' }))
  link = new URL(url).pathname.slice('/api'.length)
  ok(await as(admin).send({ channels: ['inApp'], pushBody: 'Hello', audienceType: 'all' }))
  await runSweeps(site.payload)
})

test('no switch changes the schema or the import map', async () => {
  const importMapOf = async ({ config }) => {
    await generateImportMap(config, { force: true, log: false })
    return fs.readFileSync(config.admin.importMap.importMapFile, 'utf8').split(/,?\n/).sort()
  }
  const importMap = await importMapOf(site.payload)
  expect(importMap.join()).toContain('#Bell')
  for (const options of [{ disabled: true }, { documents: false }, { notifications: false }]) {
    const other = await unconnected(options)
    expect(await migration(site.payload, other)).toEqual([])
    expect(await importMapOf(other)).toEqual(importMap)
  }
})

test('`disabled` opens nothing, and loses nothing', async () => {
  const [rows, files] = [await everyRow(), site.storedFiles()]
  const ownSlugs = Object.values(site.payload.config.custom.chancery.slugs).filter(
    (slug) => slug !== 'users',
  )
  const payload = await restart({ disabled: true, worker: true })
  startWorker(payload)
  await runSweeps(payload)
  expect(workersStarted()).toBe(0)
  expect(
    payload.config.endpoints.filter((each) => /^\/(dms|notifications)/.test(each.path)),
  ).toEqual([])
  expect(payload.config.admin.components).toMatchObject({
    actions: [],
    beforeNavLinks: [],
    beforeDashboard: [],
  })
  expect(payload.config.admin.components.views).toEqual({})
  expect(ok(await site.anonymous.get('/posts')).docs).toMatchObject([{ title: 'From before' }])

  for (const caller of [site.anonymous, as(outsider), as(reader)]) {
    for (const slug of ownSlugs)
      expect([slug, (await caller.get(`/${slug}`)).status]).toEqual([slug, 403])
    expect((await caller.get(`/nodes/${doc.id}`)).status).toBeGreaterThan(400)
    expect((await caller.graphql('{ Nodes { docs { name } } }')).data).toEqual({ Nodes: null })
    expect((await caller.patch(`/users/${admin.id}`, { password: 'taken over' })).status).toBe(403)
    expect(
      (await caller.patch(`/users/${outsider.id}`, { chancery: { admin: true } })).status,
    ).toBe(403)
  }
  expect((await site.anonymous.get(`${link}/download`)).status).toBe(404)
  expect(ok(await as(admin).get('/nodes')).totalDocs).toBe(2)
  for (const refused of [
    as(admin).get(`/files/file/${path.basename(files.at(-1))}`),
    as(admin).change(cabinet, { visibility: 'public' }),
    as(admin).patch('/nodes?where[id][exists]=true', { description: 'All' }),
    as(admin).post('/access-permissions', { node: doc.id, user: outsider.id, level: 'view' }),
  ])
    expect((await refused).status).toBe(403)
  await expect(payload.delete({ collection: 'nodes', id: doc.id })).rejects.toMatchObject({
    code: 'node.retained',
  })
  const chancery = getChancery(payload)
  expect(await chancery.can(reader, 'view', doc)).toBe(false)
  await expect(chancery.download(reader, { id: doc.id })).rejects.toThrow('disabled: true')
  await expect(chancery.verifyAudit(admin, {})).rejects.toMatchObject({ code: 'plugin.off' })

  await restart({})
  expect(await everyRow()).toEqual(rows)
  expect(site.storedFiles()).toEqual(files)
  expect(String(ok(await as(reader).download(doc)))).toBe('The merger')
  expect((await site.anonymous.get(`${link}/download`)).text).toBe('The merger')
  expect((await as(outsider).download(doc)).status).toBe(404)
  expect(ok(await as(admin).get('/dms/audit/verify'))).toMatchObject({ ok: true })
})

test('without notifications, documents work and nobody is written to, then or later', async () => {
  const deliveries = () => site.sql('select id from deliveries order by 1')
  const before = await deliveries()
  const payload = await restart({ notifications: false })
  await as(admin).grant(cabinet, outsider, 'view')
  await runSweeps(payload)
  expect(ok(await as(outsider).get(`/nodes/${cabinet.id}`)).name).toBe('Board')
  expect(outcome(await as(admin).send({ audienceType: 'all' }))).toBe('404')
  expect((await as(admin).post('/campaigns', { title: 'Draft' })).status).toBe(403)
  expect((await as(admin).graphql('{ notificationsInbox { unread } }')).errors[0].message).toMatch(
    /Cannot query/,
  )
  expect(outcome(await as(admin).post(`/dms/documents/${doc.id}/follow`, {}))).toBe('404')
  await expect(getChancery(payload).toRead(admin, {})).rejects.toThrow('notifications: false')
  await expect(getChancery(payload).notify({})).rejects.toThrow('notifications: false')
  expect(Object.keys(payload.config.admin.components.views)).not.toContain('chancery-inbox')

  await runSweeps(await restart({}))
  expect(await deliveries()).toEqual(before)
})

test('without documents, campaigns and the audit log work, and no document is swept', async () => {
  const old = await as(admin).add('folder', cabinet)
  ok(await as(admin).delete(`/nodes/${old.id}`))
  await site.sql(`update nodes set deleted_at = now() - interval '1 year' where id = $1`, [old.id])
  const remains = () => site.sql('select from nodes where id = $1', [old.id])
  const payload = await restart({ documents: false, worker: true })

  ok(
    await as(admin).send({
      emailSubject: 'Still here',
      channels: ['inApp'],
      pushBody: 'Hi',
      audienceType: 'all',
    }),
  )
  await eventually(async () =>
    expect(JSON.stringify(await as(reader).inbox())).toContain('Still here'),
  )
  expect(ok(await as(admin).get('/dms/audit/verify'))).toMatchObject({ ok: true })
  expect((await as(admin).get('/dms/audit/export')).status).toBe(200)
  expect((await as(admin).download(doc)).status).toBe(404)
  for (const name of ['toRead', 'evidence', 'upload', 'addVersion', 'download', 'search'])
    await expect(getChancery(payload)[name](admin, { id: doc.id })).rejects.toThrow(
      'documents: false',
    )
  for (const slug of DOCUMENT_SLUGS) expect((await as(reader).get(`/${slug}`)).status).toBe(403)
  await runSweeps(payload)
  expect(await remains()).toHaveLength(1)

  await runSweeps(await restart({}))
  expect(await remains()).toHaveLength(0)
})

test('a hot reload replaces the worker, and follows the switches', async () => {
  const payload = await restart({ worker: true })
  const reloadWith = async (options) => reload(await configWith(options), payload, true)
  await reloadWith({ worker: true })
  startWorker(payload)
  expect(workersStarted()).toBe(2)
  const queueConnections = () =>
    site.sql(
      `select from pg_stat_activity where datname = current_database() and application_name = 'pgboss'`,
    )
  await eventually(async () => expect(await queueConnections()).not.toEqual([]))

  await reloadWith({ worker: true, disabled: true })
  expect(workersStarted()).toBe(2)
  await eventually(async () => expect(await queueConnections()).toEqual([]))
})

test("the worker starts on Payload's second try, which skips onInit", async () => {
  logged.length = 0
  const options = { config: configWith({ worker: true }), key: 'second try' }
  await site.sql('alter table notification_categories rename to not_migrated_yet')
  await expect(getPayload(options)).rejects.toThrow()
  await site.sql('alter table not_migrated_yet rename to notification_categories')
  const payload = await getPayload(options)
  expect(workersStarted()).toBe(1)
  await payload.destroy()
})

test('a site without notifications can have a collection of that name', () => {
  const collections = [
    { slug: 'users', auth: true, fields: [] },
    { slug: 'notifications', fields: [] },
  ]
  const host = { db: { name: 'postgres' }, collections }
  expect(() => chanceryPlugin()(host)).toThrow('routes.notifications')
  expect(() => chanceryPlugin({ notifications: false })(host)).not.toThrow()
})

import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import http from 'node:http'
import path from 'node:path'

import { GRAPHQL_POST } from '@payloadcms/next/routes'
import { getPayload, jwtSign } from 'payload'
import pg from 'pg'

import { createApp } from '../../server/app.ts'
import { fetchHandler } from '../../server/fetchHandler.ts'
import { siteRoutes } from '../../server/siteRoutes.ts'
import { withWorkerLimits } from '../../src/core/waitLimits.ts'
import { resumeDeliveries } from '../../src/jobs/deliver.ts'
import { tallyCampaigns } from '../../src/notifications/campaigns/campaignSweeps.ts'
import { clientFor } from './client.js'
import { listenOnLoopback } from './ports.js'
import { shareParser } from './sharedParser.js'
import { siteConfig } from './siteConfig.js'

/** What a storage plugin adds to the template. */
export const STORAGE_COLUMNS = `alter table files add prefix varchar default '', add _objectkey varchar`

async function runOn(databaseUrl, statement) {
  const client = new pg.Client(databaseUrl)
  await client.connect()
  await client.query(statement).finally(() => client.end())
}

export async function createDatabase(template) {
  const url = new URL(process.env.TEST_DATABASE_URL)
  const name = `site_${randomUUID().replaceAll('-', '')}`
  await runOn(new URL('/postgres', url).href, `create database ${name} template ${template}`)
  return new URL(`/${name}`, url).href
}

/** Payload keeps its instance and its GraphQL schema for the life of the process. */
function forgetPayload() {
  globalThis._payload.clear()
  Object.assign(globalThis._payload_graphql, { graphql: null, promise: null })
}

/** Payload never closes its pool, and keeps one connection of it checked out. */
export function trackedDriver(clients) {
  class Pool extends pg.Pool {
    constructor(options) {
      super(options)
      this.on('connect', (client) => clients.add(client)).on('remove', (client) =>
        clients.delete(client),
      )
    }
  }
  return { ...pg, Pool }
}

async function startSite(options) {
  const { plugin, plugins, db, alter, config: more, isEmpty, reach = (url) => url } = options
  const databaseUrl = await createDatabase(db?.push ? 'template0' : 'chancery')
  if (alter) await runOn(databaseUrl, alter)
  const directory = fs.mkdtempSync(path.join(process.env.TEST_DIRECTORY, 'files-'))
  const clients = new Set()
  // Payload would skip the push of a schema that this process has pushed to another database.
  process.env.PAYLOAD_FORCE_DRIZZLE_PUSH = 'true'
  const config = await siteConfig({
    databaseUrl: await reach(databaseUrl),
    db: { pg: trackedDriver(clients), ...db },
    plugin: { ...plugin, files: { directory, ...plugin?.files } },
    plugins,
    config: more,
  })
  const payload = await getPayload({ config })
  shareParser(payload)
  return serveSite(payload, { databaseUrl, directory, clients, plugin, isEmpty })
}

export async function serveSite(payload, { databaseUrl, directory, clients, plugin, isEmpty }) {
  const { config } = payload
  const routes = siteRoutes(payload, fetchHandler(config.serverURL, GRAPHQL_POST(config)))
  const server = http.createServer(
    { keepAliveTimeout: 0 },
    createApp(0, () => ({ routes })),
  )
  const url = `http://127.0.0.1:${await listenOnLoopback(server)}`
  const agent = new http.Agent({ keepAlive: true })
  const outside = new pg.Pool({ connectionString: databaseUrl, idleTimeoutMillis: 0 })

  /** Makes a user with a session, without the cost of hashing a password. */
  async function signedIn(collection, data) {
    const sid = randomUUID()
    const sessions = [{ id: sid, expiresAt: new Date(Date.now() + 3_600_000).toISOString() }]
    const email = `${randomUUID()}@example.com`
    const { id } = await payload.db.create({ collection, data: { email, ...data, sessions } })
    const { token } = await jwtSign({
      fieldsToSign: { id, collection, sid },
      secret: payload.secret,
      tokenExpiration: 3600,
    })
    return clientFor(url, token, { id, email, ...data, collection }, agent)
  }

  const member = (chancery, data) => signedIn(plugin?.users ?? 'users', { chancery, ...data })
  return {
    payload,
    url,
    directory,
    databaseUrl,
    member,
    admin: isEmpty ? undefined : await member({ admin: true }),
    anonymous: clientFor(url, undefined, {}, agent),
    client: ({ token, ...user }) => clientFor(url, token, user, agent),
    customer: (data) => signedIn('customers', data),
    /** Goes round the plugin, as someone with access to the database could. */
    sql: async (text, values) => (await outside.query(text, values)).rows,
    connection: () => outside.connect(),
    /** Does for campaigns what this site's own worker, if it has one, would do within two seconds. */
    async tick() {
      if (!plugin?.worker) return
      for (const sweep of [resumeDeliveries, tallyCampaigns])
        await withWorkerLimits(() => sweep(payload))
    },
    storedFiles: () =>
      fs
        .readdirSync(directory, { recursive: true })
        .filter((name) => name !== '.incoming')
        .sort(),
    async stop() {
      server.close().closeAllConnections()
      await payload.destroy()
      await Promise.all([outside.end(), ...[...clients].map((client) => client.end())])
      void payload.db.pool.end()
      forgetPayload()
    },
  }
}

/** A site on a database of its own, for the tests of one file. `options` may be a function. */
export function useSite(options = {}) {
  const site = {}
  beforeAll(async () => {
    Object.assign(site, await startSite(typeof options === 'function' ? await options() : options))
  })
  afterAll(() => site.stop())
  return site
}

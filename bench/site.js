import fs from 'node:fs'
import path from 'node:path'

import pg from 'pg'

import { startPostgres } from '../server/postgres/embedded.ts'
import { randomSecret } from '../server/secrets.ts'
import { ADMIN, scratchFolder, signIn, startHost } from '../tests/support/host.js'
import { buildOrganisation } from './organisation.js'

const GRANTS = [20, 500, 5000]

/** Runs `use` on the production build, with a Postgres of its own. */
export async function withSite(env, use) {
  const scratch = await scratchFolder()
  const postgres = await startPostgres(path.join(scratch, 'postgres'), randomSecret(16))
  const db = new pg.Client(postgres.url)
  const settings = {
    DATABASE_URL: postgres.url,
    DATA_DIR: path.join(scratch, 'data'),
    LOG_LEVEL: 'warn',
    // The limiter stays on, since its cost counts.
    RATE_LIMIT_MAX: '1000000000',
    ...env,
  }
  let host
  try {
    await db.connect()
    host = await startHost(settings)
    return await use({ db, host, settings, admin: await signIn(host.url, ADMIN) })
  } catch (error) {
    console.error(host?.output())
    throw error
  } finally {
    await host?.stop()
    await db.end()
    await postgres.stop()
    fs.rmSync(scratch, { recursive: true })
  }
}

export async function addMember({ host, admin }, name, roles) {
  const account = { email: `${name}@example.com`, password: randomSecret(12) }
  await admin.create('users', { ...account, chancery: { roles } })
  return signIn(host.url, account)
}

/** The same, with an organisation of `size` nodes and its three measured members. */
export const withOrganisation = (size, use) =>
  withSite({}, async (site) => {
    const members = []
    for (const grants of GRANTS) {
      const { id: role } = await site.admin.create('roles', { name: `Role of ${grants}` })
      members.push({ ...(await addMember(site, `grants-${grants}`, [role])), role, grants })
    }
    console.log(`Building an organisation of ${size} nodes...`)
    const listed = await buildOrganisation(site.db, { size, members })
    return use({ ...site, size, members, listed })
  })

/** Lighter than the tests' client, whose own cost would flatter every ratio. */
export async function call({ host }, { token }, address, method = 'GET', body = undefined) {
  const response = await fetch(`${host.url}/api${address}`, {
    method,
    headers: { Authorization: `JWT ${token}`, 'Content-Type': 'application/json' },
    body: body && JSON.stringify(body),
  })
  if (!response.ok)
    throw new Error(`${address} answered ${response.status}: ${await response.text()}`)
  return response.json()
}

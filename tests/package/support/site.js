import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'

import pg from 'pg'

import { startPostgres } from '../../../server/postgres/embedded.ts'
import { scratchFolder } from '../../support/host.js'
import { startMailServer } from '../../support/mailServer.js'
import { NO_TOP_LEVEL_AWAIT } from '../../support/nodeFlags.js'
import { freePort } from '../../support/ports.js'
import { eventually } from '../../support/time.js'
import { installSite, run, start } from './install.js'

const { EMBED_FOLDER, EMBED_STANDALONE } = process.env
const PAYLOAD = [NO_TOP_LEVEL_AWAIT, 'node_modules/.bin/payload']
const NEXT = 'node_modules/.bin/next'

export const SET_UP_TIMEOUT_MS = 1_200_000

/** Someone else's site with the package installed, and a database and mail server for it. */
export function useInstalledSite() {
  const stopSteps = []
  const site = {}

  beforeAll(async () => {
    const scratch = await scratchFolder()
    // Several times faster than Node at removing a `node_modules`.
    stopSteps.push(() => run('.', ['rm', '-rf', scratch]))
    const folder = EMBED_FOLDER ?? path.join(scratch, 'site')
    if (!fs.existsSync(path.join(folder, 'node_modules'))) await installSite(folder)
    fs.rmSync(path.join(folder, 'migrations'), { recursive: true, force: true })
    const postgres = await startPostgres(path.join(scratch, 'postgres'), randomUUID(), {
      fsync: 'off',
    })
    const mail = await startMailServer()
    stopSteps.push(postgres.stop, mail.stop)

    const port = String(await freePort())
    const url = `http://127.0.0.1:${port}`
    const databaseUrl = (name) => new URL(`/${name}`, postgres.url).href
    const settings = {
      NODE_ENV: 'production',
      DATABASE_URL: databaseUrl('migrated'),
      SITE_URL: url,
      SMTP_URL: mail.url,
      FILES: path.join(scratch, 'files'),
    }

    function keepRunning(cwd, command, env) {
      const program = start(cwd, [process.execPath, ...command], { ...settings, ...env })
      stopSteps.push(program.stop)
      return program
    }

    /** The standalone output is moved away, so that it cannot lean on the site's packages. */
    function startServer(env) {
      if (!EMBED_STANDALONE)
        return keepRunning(folder, [NEXT, 'start', '-H', '127.0.0.1', '-p', port], env)
      const deployed = path.join(scratch, 'deployed')
      if (!fs.existsSync(deployed)) {
        fs.renameSync(path.join(folder, '.next/standalone'), deployed)
        fs.cpSync(path.join(folder, '.next/static'), path.join(deployed, '.next/static'), {
          recursive: true,
        })
      }
      return keepRunning(deployed, ['server.js'], { ...env, HOSTNAME: '127.0.0.1', PORT: port })
    }

    const node = (args, env) => run(folder, [process.execPath, ...args], { ...settings, ...env })
    Object.assign(site, {
      folder,
      url,
      mail,
      databaseUrl,
      node,
      payload: (args, env) => node([...PAYLOAD, ...args], env),
      build: () => node([NEXT, 'build']),
      startWorker: (env) => keepRunning(folder, [...PAYLOAD, 'chancery:worker'], env),
      async serve(env) {
        const server = startServer(env)
        await eventually(() => fetch(url)).catch(() => {
          throw new Error(`The site did not start.\n${server.output()}`)
        })
        return server
      },
      async sql(database, text) {
        const client = new pg.Client(databaseUrl(database))
        await client.connect()
        return (await client.query(text).finally(() => client.end())).rows
      },
    })
  }, SET_UP_TIMEOUT_MS)

  afterAll(async () => {
    for (const step of stopSteps.reverse()) await step()
  }, SET_UP_TIMEOUT_MS)

  return site
}

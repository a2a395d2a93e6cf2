// The reference host behind PgBouncer in transaction mode, with and without TLS.
import fs from 'node:fs'
import path from 'node:path'

import pg from 'pg'

import { ok } from '../support/client.js'
import {
  ADMIN,
  runCommand,
  scratchFolder,
  signIn,
  START_TIMEOUT_MS,
  startHost,
} from '../support/host.js'
import { startOwnPostgres } from '../support/ownPostgres.js'
import { describeWithPgBouncer, startPgBouncer } from '../support/pgBouncer.js'

describeWithPgBouncer('behind PgBouncer', () => {
  const stops = []
  let scratch, postgres, direct, env

  async function kept(starting) {
    const started = await starting
    stops.unshift(started.stop)
    return started
  }

  const pooledUrl = async (options) =>
    (await kept(startPgBouncer(postgres.url, options))).urlFor(postgres.url)
  const sessionLocks = async () =>
    (
      await direct.query(`select from pg_locks join pg_stat_activity using (pid)
        where locktype = 'advisory' and state = 'idle'`)
    ).rowCount

  beforeAll(async () => {
    scratch = await scratchFolder()
    postgres = await startOwnPostgres()
    direct = new pg.Client(postgres.url)
    await direct.connect()
    env = { DATA_DIR: path.join(scratch, 'data'), PAYLOAD_SECRET: 'a secret for this test' }
  }, START_TIMEOUT_MS)

  afterEach(async () => {
    for (const stop of stops.splice(0)) await stop()
  }, START_TIMEOUT_MS)

  afterAll(async () => {
    await direct.end()
    postgres.stop()
    fs.rmSync(scratch, { recursive: true })
  })

  test(
    'it starts side by side, backs up twice, restores and starts again, and leaves no lock',
    async () => {
      const live = { ...env, DATABASE_URL: await pooledUrl() }
      const [web, worker] = await Promise.all([
        kept(startHost(live)),
        kept(startHost(live, 'worker')),
      ])
      const admin = await signIn(web.url, ADMIN)
      const { doc } = ok(await admin.upload(await admin.add('cabinet'), 'Minutes'))
      const { warnings } = ok(await admin.get('/dms/status'))
      const { rows } = await direct.query('select pg_jit_available() as "hasJit"')
      expect(warnings.some(({ code }) => code === 'database.jit')).toBe(rows[0].hasJit)
      const elsewhere = { ...live, DATA_DIR: path.join(scratch, 'elsewhere') }
      await expect(kept(startHost(elsewhere, 'worker'))).rejects.toThrow(
        'keeps its files elsewhere',
      )
      for (let round = 0; round < 2; round++)
        expect(await runCommand('backup', live)).toMatchObject({ code: 0 })
      expect(await sessionLocks()).toBe(0)
      await Promise.all([web.stop(), worker.stop()])

      await direct.query('drop schema public cascade; create schema public')
      expect(await runCommand('restore', elsewhere, [`${env.DATA_DIR}-backups`])).toMatchObject({
        code: 0,
      })
      const again = await signIn((await kept(startHost(elsewhere))).url, ADMIN)
      expect(String((await again.download(doc)).body)).toBe('Minutes')
      expect(await sessionLocks()).toBe(0)
    },
    START_TIMEOUT_MS,
  )

  test(
    'a pool too small to start in is refused with the cure',
    async () => {
      const tight = {
        ...env,
        DATABASE_URL: await pooledUrl({ poolSize: 1 }),
        DATABASE_TIMEOUT: '1',
      }
      await expect(kept(startHost(tight, 'worker'))).rejects.toThrow('default_pool_size')
    },
    START_TIMEOUT_MS,
  )

  test(
    'sslmode=require still checks the certificate, and names two cures that work',
    async () => {
      const pooler = await kept(startPgBouncer(postgres.url, { hasTls: true }))
      const url = pooler.urlFor(postgres.url).replace('127.0.0.1', 'localhost')
      const start = (query) =>
        kept(startHost({ ...env, DATABASE_URL: `${url}?${query}` }, 'worker'))
      await expect(start('sslmode=require')).rejects.toThrow(
        /could not start.*self.signed.*sslrootcert=.*sslmode=no-verify/,
      )
      await start(`sslmode=verify-full&sslrootcert=${pooler.certificate}`)
      await start('sslmode=no-verify')
    },
    START_TIMEOUT_MS,
  )
})

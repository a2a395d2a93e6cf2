import fs from 'node:fs'
import path from 'node:path'

import pg from 'pg'

import { startPostgres } from '../../../server/postgres/embedded.ts'

test('a process that joined the embedded database learns that it has ended', async () => {
  const folder = fs.mkdtempSync(path.join(process.env.TEST_DIRECTORY, 'joined-'))
  const start = () => startPostgres(path.join(folder, 'postgres'), 'password', { fsync: 'off' })
  const owner = await start()
  const joiner = await start().finally(owner.stop)
  expect(joiner.url).toBe(owner.url)
  expect(await joiner.ended).toContain('Another process')
}, 120_000)

const onLinux = process.platform === 'linux' ? test : test.skip

onLinux('the embedded database keeps nothing in /dev/shm, which logind empties', async () => {
  const client = new pg.Client(process.env.TEST_DATABASE_URL)
  await client.connect()
  const { rows } = await client
    .query(`select pg_read_file('/proc/self/maps') as maps`)
    .finally(() => client.end())
  expect(rows[0].maps).toContain('pg_dynshmem')
  expect(rows[0].maps).not.toContain('/dev/shm')
})

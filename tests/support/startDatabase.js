// Starts one Postgres for the whole run, with a template database that each suite clones.
import { execFile } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { promisify } from 'node:util'

import { compileHost } from '../../server/bin/prepare.js'
import { NO_TOP_LEVEL_AWAIT } from './nodeFlags.js'

export default async function startDatabase() {
  await compileHost()
  const { startPostgres } = await import('../../.host/server/postgres/embedded.js')
  const { randomSecret } = await import('../../.host/server/secrets.js')
  const directory = fs.mkdtempSync(path.join(os.tmpdir(), 'chancery-test-'))
  const postgres = await startPostgres(path.join(directory, 'postgres'), randomSecret(16), {
    fsync: 'off',
    synchronous_commit: 'off',
    full_page_writes: 'off',
    wal_level: 'minimal',
    max_wal_senders: '0',
    wal_init_zero: 'off',
    // It would keep visiting the database of every suite that has ended.
    autovacuum: 'off',
    max_connections: '300',
    shared_buffers: '256MB',
  })
  globalThis.stopDatabase = async () => {
    await postgres.stop()
    fs.rmSync(directory, { recursive: true })
  }
  process.env.TEST_DATABASE_URL = postgres.url
  process.env.TEST_DIRECTORY = directory

  const script = path.join(import.meta.dirname, 'createTemplate.js')
  await promisify(execFile)(process.execPath, [NO_TOP_LEVEL_AWAIT, script], {
    timeout: 300_000,
  }).catch(async (error) => {
    await globalThis.stopDatabase()
    const { code, signal, stdout, stderr } = error
    throw new Error(
      `Making the template database ended with ${signal ?? code}.\n${stdout}${stderr}`,
    )
  })
}

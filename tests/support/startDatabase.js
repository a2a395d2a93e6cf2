// Starts one Postgres for the whole run, with a template database that each suite clones.
import { execFile } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { promisify } from 'node:util'

import { tsImport } from 'tsx/esm/api'

import { WITH_TSX } from './nodeFlags.js'

export default async function startDatabase() {
  const { startPostgres } = await tsImport('../../server/postgres/embedded.ts', import.meta.url)
  const { randomSecret } = await tsImport('../../server/secrets.ts', import.meta.url)
  const directory = fs.mkdtempSync(path.join(os.tmpdir(), 'chancery-test-'))
  const postgres = await startPostgres(path.join(directory, 'postgres'), randomSecret(16), {
    fsync: 'off',
  })
  globalThis.stopDatabase = async () => {
    await postgres.stop()
    fs.rmSync(directory, { recursive: true })
  }
  process.env.TEST_DATABASE_URL = postgres.url
  process.env.TEST_DIRECTORY = directory

  const script = path.join(import.meta.dirname, 'createTemplate.js')
  await promisify(execFile)(process.execPath, [...WITH_TSX, script], { timeout: 300_000 }).catch(
    async (error) => {
      await globalThis.stopDatabase()
      const { code, signal, stdout, stderr } = error
      throw new Error(
        `Making the template database ended with ${signal ?? code}.\n${stdout}${stderr}`,
      )
    },
  )
}

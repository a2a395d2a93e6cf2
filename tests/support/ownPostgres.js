import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

import { binariesFor, unprivilegedAccount } from '../../server/postgres/binaries.ts'
import { randomSecret } from '../../server/secrets.ts'
import { freePort } from './ports.js'

/**
 * A Postgres as an operator would provide it: an empty database, and an owner who is no superuser.
 * It runs the programs in TEST_POSTGRES_BIN, or else the embedded ones.
 */
export async function startOwnPostgres() {
  const account = unprivilegedAccount()
  const programs = process.env.TEST_POSTGRES_BIN || binariesFor(account)
  const directory = fs.mkdtempSync(path.join(os.tmpdir(), 'chancery-own-postgres-'))
  if (account) fs.chownSync(directory, account.uid, account.gid)
  const run = (program, args, input) =>
    execFileSync(path.join(programs, program), args, {
      ...account,
      cwd: directory,
      env: { PATH: process.env.PATH, PGDATA: 'data' },
      input,
      stdio: 'pipe',
    })

  const [port, password] = [await freePort(), randomSecret(16)]
  run('initdb', ['--auth=reject', '--encoding=UTF8', '--locale=C', '--no-sync'])
  run(
    'postgres',
    ['--single', '-F', '-c', 'exit_on_error=on', 'template1'],
    `create role site login password '${password}'\ncreate database site owner site\n`,
  )
  const inData = (name) => path.join(directory, 'data', name)
  fs.writeFileSync(inData('pg_hba.conf'), 'host site site 127.0.0.1/32 scram-sha-256\n')
  fs.appendFileSync(
    inData('postgresql.conf'),
    `port = ${port}\nlisten_addresses = '127.0.0.1'\nunix_socket_directories = ''\nfsync = off\n`,
  )
  run('pg_ctl', ['start', '--wait', '--log=log'])
  return {
    url: `postgres://site:${password}@127.0.0.1:${port}/site`,
    stop() {
      run('pg_ctl', ['stop', '--mode=immediate'])
      fs.rmSync(directory, { recursive: true })
    },
  }
}

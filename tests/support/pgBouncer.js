import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

import { unprivilegedAccount } from '../../server/postgres/binaries.ts'
import { freePort } from './ports.js'
import { eventually } from './time.js'

const PROGRAM = [...process.env.PATH.split(path.delimiter), '/usr/sbin']
  .map((folder) => path.join(folder, 'pgbouncer'))
  .find((file) => fs.existsSync(file))

/** Skips where PgBouncer is not installed, except in CI. */
export const describeWithPgBouncer = PROGRAM || process.env.CI ? describe : describe.skip

function selfSigned(directory) {
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 2 -keyout key.pem -out ca.pem'
  const name = '-subj /CN=database -addext subjectAltName=DNS:localhost'
  execFileSync('openssl', `${request} ${name}`.split(' '), { cwd: directory, stdio: 'pipe' })
  return 'client_tls_sslmode = require\nclient_tls_key_file = key.pem\nclient_tls_cert_file = ca.pem'
}

/** A PgBouncer in transaction mode on loopback, in front of every database of the server at `serverUrl`. */
export async function startPgBouncer(serverUrl, { poolSize = 5, hasTls = false } = {}) {
  if (!PROGRAM) throw new Error('Install pgbouncer.')
  const { hostname, port: serverPort, username, password } = new URL(serverUrl)
  const directory = fs.mkdtempSync(path.join(os.tmpdir(), 'chancery-pgbouncer-'))
  const port = await freePort()
  const config = `[databases]
* = host=${hostname} port=${serverPort}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = users.txt
pool_mode = transaction
default_pool_size = ${poolSize}
server_round_robin = 1
${hasTls ? selfSigned(directory) : ''}
`
  fs.writeFileSync(path.join(directory, 'pgbouncer.ini'), config)
  fs.writeFileSync(path.join(directory, 'users.txt'), `"${username}" "${password}"\n`)
  const account = unprivilegedAccount()
  for (const name of account ? ['.', ...fs.readdirSync(directory)] : [])
    fs.chownSync(path.join(directory, name), account.uid, account.gid)

  const child = spawn(PROGRAM, ['pgbouncer.ini'], { ...account, cwd: directory })
  const closed = once(child, 'close')
  let output = ''
  child.stderr.on('data', (chunk) => (output += chunk))
  await eventually(() => expect(output).toContain('process up'))
  return {
    urlFor: (databaseUrl) => Object.assign(new URL(databaseUrl), { port }).href,
    certificate: path.join(directory, 'ca.pem'),
    async stop() {
      child.kill('SIGKILL')
      await closed
      fs.rmSync(directory, { recursive: true })
    },
  }
}

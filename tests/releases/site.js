import fs from 'node:fs'
import path from 'node:path'

import { sha256 } from '../support/files.js'
import { ROOT, signIn } from '../support/host.js'
import { startIdentityProvider } from '../support/identityProvider.js'

/** The address is in links and answers, so it is the same whatever the port. */
export const BASE_URL = 'http://chancery.example'

/** Accounts are linked by issuer, so its port stays the same. No other test takes this one. */
export const startProvider = () =>
  startIdentityProvider(`${BASE_URL}/api/users/oidc/callback`, 30_417)

export const signInAs = (url, who, { password, adminAccount }) =>
  signIn(url, who === 'admin' ? adminAccount : { username: who, password })

export const fetchFrom = (url, address, init) =>
  fetch(address.replace(BASE_URL, url), { redirect: 'manual', ...init })

/** The checksum of each migration's schema. A site never runs a migration twice, so none may change. */
export function migrationChecksums() {
  const folder = path.join(ROOT, 'server/migrations')
  const names = fs.readdirSync(folder).filter((name) => name.endsWith('.json'))
  return Object.fromEntries(
    names.map((name) => [name, sha256(fs.readFileSync(path.join(folder, name)))]),
  )
}

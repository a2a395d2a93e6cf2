// Payload's adapter hides its transport. So each transport leaves a note here when it is made, and
// the site that starts next takes the notes.
import type SMTPPool from 'nodemailer/lib/smtp-pool/index.js'
import type { Payload } from 'payload'

import { weakMemo } from '../../core/weakMemo.ts'

const untaken = weakMemo('clearPasswords', () => new Set<string>())

const takenBy = weakMemo('clearPasswordsOfAdapter', () => {
  const servers = [...untaken(process)]
  untaken(process).clear()
  return servers
})

/** Takes the options as nodemailer settled them, with those of a well-known `service`. */
export function rememberIfUnencrypted(options: SMTPPool.Options): void {
  const { auth, host = 'localhost', port, requireTLS, ignoreTLS, opportunisticTLS } = options
  const isSecure = options.secure ?? Number(port) === 465
  const insistsOnTls = requireTLS && !ignoreTLS && !opportunisticTLS
  if (auth && !isSecure && !insistsOnTls) untaken(process).add(host)
}

/** The mail servers to which this site would send its password unencrypted. */
export const unencryptedServers = ({ config }: Payload): string[] =>
  config.email ? takenBy(config.email) : []

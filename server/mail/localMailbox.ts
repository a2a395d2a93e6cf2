import { randomBytes } from 'node:crypto'
import fs from 'node:fs/promises'
import path from 'node:path'

import type { Transport } from 'nodemailer'

export const mailboxDirectory = (dataDirectory: string) => path.join(dataDirectory, 'mail')

/** Writes each message to a file whose name sorts by time, instead of sending it. */
export const localMailbox = (directory: string): Transport => ({
  name: 'local-mailbox',
  version: '1',
  send({ message }, done) {
    const name = `${new Date().toISOString().replaceAll(':', '-')}-${randomBytes(4).toString('hex')}`
    const file = path.join(directory, name)
    const write = async () => {
      await fs.mkdir(directory, { recursive: true, mode: 0o700 })
      await fs.writeFile(file, await message.build(), { mode: 0o600, flush: true })
      await fs.rename(file, `${file}.eml`)
      return { envelope: message.getEnvelope(), messageId: message.messageId() }
    }
    write().then(
      (info) => done(null, info),
      (error: Error) => done(error, undefined),
    )
  },
})

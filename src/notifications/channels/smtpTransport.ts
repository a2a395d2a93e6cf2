import net from 'node:net'
import { type Readable, Transform } from 'node:stream'

import nodemailer, { type Transporter } from 'nodemailer'
import { parseConnectionUrl } from 'nodemailer/lib/shared/index.js'
import type SMTPPool from 'nodemailer/lib/smtp-pool/index.js'

import { rememberIfUnencrypted } from './unencryptedPasswords.ts'

export type SmtpOptions = Omit<SMTPPool.Options, 'pool' | 'getSocket'>

/** nodemailer's own list leaves out `List-Unsubscribe-Post`, which RFC 8058 wants signed. */
const DKIM_HEADERS =
  'From:Reply-To:To:Subject:Date:Message-ID:MIME-Version:Content-Type:List-Unsubscribe:List-Unsubscribe-Post'

const WRITE_BYTES = 64 * 1024

/** nodemailer writes a message in many small pieces, and without Nagle's algorithm each is a packet. */
function gatherPieces(message: Readable): Readable {
  const pieces: Buffer[] = []
  let size = 0
  const gathered = () => {
    size = 0
    return Buffer.concat(pieces.splice(0))
  }
  const output = new Transform({
    transform(piece: Buffer, _encoding, done) {
      pieces.push(piece)
      size += piece.length
      done(null, size < WRITE_BYTES ? undefined : gathered())
    },
    flush: (done) => done(null, gathered()),
  })
  return message.on('error', (error) => output.destroy(error)).pipe(output)
}

/**
 * A pooled SMTP transport with Nagle's algorithm off. Left on, as nodemailer leaves it, that makes
 * each message wait for a delayed acknowledgement.
 */
export function createSmtpTransport(urlOrOptions: string | SmtpOptions): Transporter {
  const { url, ...given } = typeof urlOrOptions === 'string' ? { url: urlOrOptions } : urlOrOptions
  const options: SmtpOptions = { ...(url && parseConnectionUrl(url)), ...given }
  const pooled: SMTPPool.Options & { maxRequeues: number } = {
    maxConnections: 10,
    maxMessages: 1000,
    // The ledger retries. A requeue in here could repeat a message whose answer was lost.
    maxRequeues: 0,
    greetingTimeout: 30_000,
    socketTimeout: 120_000,
    ...options,
    dkim: options.dkim && { headerFieldNames: DKIM_HEADERS, ...options.dkim },
    pool: true,
    // Handed over while it still connects: an error given to `done` would cost the pool a slot for good.
    getSocket: ({ host = 'localhost', port, secure }, done) =>
      done(null, {
        connection: net.connect({ host, port: port ?? (secure ? 465 : 587), noDelay: true }),
      }),
  }
  const transport = nodemailer.createTransport(pooled)
  rememberIfUnencrypted((transport.transporter as SMTPPool).options)
  return transport.use('stream', ({ message }, done) => {
    message.processFunc(gatherPieces)
    done()
  })
}

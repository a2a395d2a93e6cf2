import { nodemailerAdapter } from '@payloadcms/email-nodemailer'
import nodemailer from 'nodemailer'
import { parseConnectionUrl } from 'nodemailer/lib/shared/index.js'

import type { HostSettings } from '../settings.ts'
import { localMailbox, mailboxDirectory } from './localMailbox.ts'

const TIMEOUTS = { connectionTimeout: 15_000, greetingTimeout: 15_000, socketTimeout: 60_000 }

export const emailAdapter = ({ SMTP_URL, MAIL_FROM, COMPANY_NAME, DATA_DIR }: HostSettings) =>
  nodemailerAdapter({
    defaultFromAddress: MAIL_FROM.address,
    // The adapter pastes this into the header as it is, where a comma would start a second address.
    defaultFromName: JSON.stringify(MAIL_FROM.name || COMPANY_NAME),
    // A mail server that is down must not hold up the start.
    skipVerify: true,
    transport: SMTP_URL
      ? nodemailer.createTransport({ ...TIMEOUTS, ...parseConnectionUrl(SMTP_URL) })
      : nodemailer.createTransport(localMailbox(mailboxDirectory(DATA_DIR))),
  })

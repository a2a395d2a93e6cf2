import { nodemailerAdapter } from '@payloadcms/email-nodemailer'
import nodemailer from 'nodemailer'
import { createSmtpTransport } from 'payload-plugin-chancery'

import type { HostSettings } from '../settings.ts'
import { localMailbox, mailboxDirectory } from './localMailbox.ts'

export const emailAdapter = ({ SMTP_URL, MAIL_FROM, COMPANY_NAME, DATA_DIR }: HostSettings) =>
  nodemailerAdapter({
    defaultFromAddress: MAIL_FROM.address,
    // The adapter pastes this into the header as it is, where a comma would start a second address.
    defaultFromName: JSON.stringify(MAIL_FROM.name || COMPANY_NAME),
    // A mail server that is down must not hold up the start.
    skipVerify: true,
    transport: SMTP_URL
      ? createSmtpTransport(SMTP_URL)
      : nodemailer.createTransport(localMailbox(mailboxDirectory(DATA_DIR))),
  })

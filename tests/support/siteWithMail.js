import { nodemailerAdapter } from '@payloadcms/email-nodemailer'
import nodemailer from 'nodemailer'

import { startMailServer } from './mailServer.js'
import { useSite } from './site.js'

/** A site whose worker runs, and the SMTP server that it sends to. */
export function useSiteWithMail(plugin) {
  const mail = {}
  const site = useSite(async () => {
    Object.assign(mail, await startMailServer())
    const email = nodemailerAdapter({
      defaultFromAddress: 'records@example.com',
      defaultFromName: 'Records',
      transport: nodemailer.createTransport(mail.url),
    })
    return { plugin: { worker: true, ...plugin }, config: { email } }
  })
  afterAll(() => mail.stop())
  return { site, mail }
}

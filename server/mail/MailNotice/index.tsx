import { Banner, Link } from '@payloadcms/ui'
import { createLocalReq, type ServerProps } from 'payload'
import { isSystemAdmin } from 'payload-plugin-chancery'

import { readSettings } from '../../settings.ts'

export async function MailNotice({ payload, user }: ServerProps) {
  if (readSettings().SMTP_URL) return null
  if (!(await isSystemAdmin({ req: await createLocalReq({ user }, payload) }))) return null
  return (
    <Banner type="warning">
      Mail is not being sent, because SMTP_URL is not set.{' '}
      <Link href={`${payload.config.routes.admin}/mailbox`} prefetch={false}>
        Read it in the mailbox
      </Link>
      .
    </Banner>
  )
}

import './index.css'

import { notFound } from 'next/navigation.js'
import type { AdminViewServerProps, PayloadRequest } from 'payload'
import { isSystemAdmin } from 'payload-plugin-chancery'
import { PanelPage } from 'payload-plugin-chancery/rsc'

import { readSettings } from '../../settings.ts'
import { mailboxDirectory } from '../localMailbox.ts'
import { readMailbox } from '../readMailbox.ts'

const PlainText = ({ text }: { text: string }) => (
  <p className="mailbox-message__text">
    {text
      .trim()
      .split(/(https?:\/\/[^\s<>\]]+)/)
      .map((part, index) =>
        index % 2 === 0 ? (
          part
        ) : (
          <a key={index} href={part} target="_blank" rel="noreferrer">
            {part}
          </a>
        ),
      )}
  </p>
)

async function Messages({ req }: { req: PayloadRequest }) {
  // The mail holds everyone's password reset links.
  if (!(await isSystemAdmin({ req }))) notFound()
  const { DATA_DIR, SMTP_URL } = readSettings()
  const { messages, total } = await readMailbox(mailboxDirectory(DATA_DIR))
  return (
    <>
      <h1>Mailbox</h1>
      <p>
        {SMTP_URL
          ? 'Mail is being sent. This is what was kept before SMTP_URL was set.'
          : 'Mail is kept here and not sent, until SMTP_URL is set.'}
        {total === 0 && ' There are no messages.'}
        {total > messages.length && ` These are the newest ${messages.length} of ${total}.`}
      </p>
      {messages.map(({ file, subject, date, to, text, page }) => (
        <article key={file} className="mailbox-message">
          <header>
            <h2>{subject || 'No subject'}</h2>
            <p>
              To {to} · {date?.toUTCString()}
            </p>
          </header>
          {page ? (
            <>
              <iframe
                title={subject || 'No subject'}
                sandbox="allow-popups allow-popups-to-escape-sandbox"
                loading="lazy"
                srcDoc={page}
              />
              <details>
                <summary>Plain text</summary>
                <PlainText text={text} />
              </details>
            </>
          ) : (
            <PlainText text={text} />
          )}
        </article>
      ))}
    </>
  )
}

export const MailboxView = (view: AdminViewServerProps) => (
  <PanelPage view={view} title="Mailbox">
    <Messages req={view.initPageResult.req} />
  </PanelPage>
)

import { useMemo } from 'react'

import type { MessageContent } from '../../../core/channel.ts'
import { Hint, useText } from '../../ui/index.ts'
import { sandboxEmail } from './sandboxEmail.ts'

export function EmailPreview({ email }: { email: NonNullable<MessageContent['email']> }) {
  const text = useText()
  const { page, hidesPictures } = useMemo(() => sandboxEmail(email.html), [email.html])
  return (
    <>
      <div className="chancery-compose__email">
        <strong>{email.subject}</strong>
        {/* A new frame each time, since reloading one would add to the browser's history. */}
        <iframe key={page} title={text('composeEmailPreview')} sandbox="" srcDoc={page} />
      </div>
      {hidesPictures && <Hint>{text('composePicturesHidden')}</Hint>}
    </>
  )
}

export function NotificationPreview({ content }: { content: MessageContent }) {
  const text = useText()
  return (
    <>
      <div className="chancery-compose__push" role="group" aria-label={text('composeShortPreview')}>
        <strong>{content.title}</strong>
        <p>{content.body}</p>
      </div>
      {content.imageUrl && <Hint>{text('composePicturesHidden')}</Hint>}
    </>
  )
}

import { toast } from '@payloadcms/ui'

import { Button, Field, useText } from '../../ui/index.ts'

export function NewLink({ url }: { url: string }) {
  const text = useText()
  const { href } = new URL(url, location.href)

  async function copy() {
    try {
      await navigator.clipboard.writeText(href)
      toast.success(text('linkCopied'))
    } catch {
      // A site on plain HTTP has no clipboard.
      toast.info(text('shareCopyByHand'))
    }
  }

  return (
    <div className="chancery-access__new-link">
      <Field
        label={text('shareNewLink')}
        value={href}
        readOnly
        autoFocus
        onFocus={({ target }) => target.select()}
      />
      <Button onClick={() => void copy()}>{text('copyLink')}</Button>
      <p className="chancery-dialog__hint">{text('shareLinkShownOnce')}</p>
    </div>
  )
}

import { Button, Field, Hint, useText } from '../../ui/index.ts'
import { useCopyLink } from '../nodes/index.ts'

export function NewLink({ url }: { url: string }) {
  const text = useText()
  const { href } = new URL(url, location.href)

  const copyLink = useCopyLink('shareCopyByHand')

  return (
    <div className="chancery-access__new-link">
      <Field
        label={text('shareNewLink')}
        value={href}
        readOnly
        autoFocus
        onFocus={({ target }) => target.select()}
      />
      <Button onClick={() => void copyLink(href)}>{text('copyLink')}</Button>
      <Hint>{text('shareLinkShownOnce')}</Hint>
    </div>
  )
}

import { Button } from '@payloadcms/ui'
import { type ReactNode, type SyntheticEvent, useState } from 'react'

import { messageOf } from '../../core/messageOf.ts'
import { ErrorBanner } from './ErrorBanner.tsx'
import { useText } from './useText.ts'
import { DialogControls } from './DialogControls.tsx'

type Props = {
  submitLabel: string
  /** The label of a required field that is still empty. */
  missing?: string | false
  send: () => Promise<unknown>
  onSent?: () => void
  /** For a form that gives way to its result, or to another page. */
  staysOpen?: boolean
  /** Shown while it is being sent, for work that can take long. */
  progress?: string
  close: () => void
  children?: ReactNode
}

export function DialogForm(props: Props) {
  const { submitLabel, missing, send, onSent, staysOpen, progress, close, children } = props
  const text = useText()
  const [problem, setProblem] = useState<string>()
  const [isSending, setIsSending] = useState(false)

  async function submit(event: SyntheticEvent) {
    event.preventDefault()
    // React would carry the event through the portal to Payload's own form on an edit page.
    event.stopPropagation()
    if (missing) return setProblem(text('isRequired', { field: missing }))
    setIsSending(true)
    try {
      await send()
      if (!staysOpen) close()
      onSent?.()
    } catch (error) {
      setProblem(messageOf(error))
      setIsSending(false)
    }
  }

  return (
    <form onSubmit={(event) => void submit(event)}>
      {children}
      {progress && <p role="status">{isSending && progress}</p>}
      {problem && <ErrorBanner message={problem} />}
      <DialogControls close={close}>
        <Button type="submit" margin={false} disabled={isSending}>
          {submitLabel}
        </Button>
      </DialogControls>
    </form>
  )
}

import { toast } from '@payloadcms/ui'
import { type ReactNode, useState } from 'react'

import { Button } from './Button.tsx'
import { DialogControls } from './DialogControls.tsx'
import { ErrorBanner } from './ErrorBanner.tsx'
import { useAttempt } from './useChange.tsx'
import { useText } from './useText.ts'

/** One of several forms in a dialog. */
export const InlineForm = (props: { onSubmit: () => void; children: ReactNode }) => (
  <form
    onSubmit={(event) => {
      event.preventDefault()
      // React would carry the event through the portal to Payload's own form on an edit page.
      event.stopPropagation()
      props.onSubmit()
    }}
  >
    {props.children}
  </form>
)

type Props = {
  submitLabel: string
  /** The label of a required field that is still empty. */
  missing?: string | false
  send: () => Promise<unknown>
  /** What a toast says once it has been sent. */
  done?: string
  onSent?: () => void
  /** For a form that gives way to its result, or to another page. */
  staysOpen?: boolean
  /** Shown while it is being sent, for work that can take long. */
  progress?: string
  close: () => void
  children?: ReactNode
}

export function DialogForm(props: Props) {
  const { submitLabel, missing, send, done, onSent, staysOpen, progress, close, children } = props
  const text = useText()
  const { attempt, isBusy, isDone, problem } = useAttempt()
  const [lacking, setLacking] = useState<Props['missing']>()

  async function sendAndClose() {
    await send()
    if (!staysOpen) close()
    if (done) toast.success(done)
    onSent?.()
  }

  function submit() {
    setLacking(missing)
    if (!missing) attempt(sendAndClose)
  }

  return (
    <InlineForm onSubmit={submit}>
      {children}
      {progress && <p role="status">{isBusy && progress}</p>}
      {lacking ? <ErrorBanner message={text('isRequired', { field: lacking })} /> : problem}
      <DialogControls close={close}>
        <Button type="submit" disabled={isBusy || isDone}>
          {submitLabel}
        </Button>
      </DialogControls>
    </InlineForm>
  )
}

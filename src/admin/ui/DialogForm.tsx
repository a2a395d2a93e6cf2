import { toast } from '@payloadcms/ui'
import { type ReactNode, useState } from 'react'

import { Button } from './Button.tsx'
import { DialogControls } from './Dialog.tsx'
import { Problem } from './Remarks.tsx'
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

type SectionProps = {
  send: () => Promise<unknown>
  submitLabel: string | false
  children: ReactNode
}

/** A form that leaves its dialog open. Without `submitLabel` there is nothing to send yet. */
export function SectionForm({ send, submitLabel, children }: SectionProps) {
  const { attempt, isBusy, problem } = useAttempt()
  return (
    <InlineForm onSubmit={() => submitLabel && attempt(send)}>
      {children}
      {problem}
      {submitLabel && (
        <div className="chancery-dialog__controls">
          {/* Not `disabled`, so that a warning can give the focus back to it. */}
          <Button type="submit" extraButtonProps={{ 'aria-disabled': isBusy }}>
            {submitLabel}
          </Button>
        </div>
      )}
    </InlineForm>
  )
}

type Props = {
  submitLabel: string
  /** The label of a required field that is still empty. */
  missing?: string | false
  /** Says why it cannot be sent as it stands. */
  fault?: string | false
  /** Without it the form only closes, and `onSent` does the work. */
  send?: () => Promise<unknown>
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
  const [shownFault, showFault] = useState<Props['fault']>()

  function finish() {
    if (!staysOpen) close()
    if (done) toast.success(done)
    onSent?.()
  }

  function submit() {
    const fault = missing ? text('isRequired', { field: missing }) : props.fault
    showFault(fault)
    if (fault) return
    if (send) attempt(() => send().then(finish))
    else finish()
  }

  return (
    <InlineForm onSubmit={submit}>
      {children}
      {progress && <p role="status">{isBusy && progress}</p>}
      {shownFault ? <Problem message={shownFault} /> : problem}
      <DialogControls close={close}>
        <Button type="submit" disabled={isBusy || isDone}>
          {submitLabel}
        </Button>
      </DialogControls>
    </InlineForm>
  )
}

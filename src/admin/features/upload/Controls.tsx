import { Button, SECONDARY, useText } from '../../ui/index.ts'
import { isUnderWay } from './Batch.ts'
import type { Entry, State } from './types.ts'

type Props = {
  entries: Entry[]
  onSend: (state: State) => void
  onCancel: () => void
  onClose: () => void
}

export function Controls({ entries, onSend, onCancel, onClose }: Props) {
  const text = useText()
  const isRunning = entries.some(isUnderWay)
  function sendButton(state: State, label: 'uploadStart' | 'uploadRetry' | 'uploadResume') {
    const count = entries.filter((entry) => entry.state === state).length
    if (isRunning || count === 0) return null
    return <Button onClick={() => onSend(state)}>{text(label, { count })}</Button>
  }
  return (
    <div className="chancery-dialog__controls chancery-upload__controls">
      <Button {...SECONDARY} onClick={isRunning ? onCancel : onClose}>
        {text(isRunning ? 'uploadCancelAll' : 'close')}
      </Button>
      {sendButton('cancelled', 'uploadResume')}
      {sendButton('failed', 'uploadRetry')}
      {sendButton('chosen', 'uploadStart')}
    </div>
  )
}

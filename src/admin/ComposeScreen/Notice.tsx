import { Button } from '@payloadcms/ui'
import type { ReactNode } from 'react'

import type { TextKey } from '../../core/translations.ts'
import { useText } from '../shared/useText.ts'

/** The body of a dialog that has nothing to submit. */
export function Notice({ close, children }: { close: () => void; children: ReactNode }) {
  const text = useText()
  return (
    <form>
      {children}
      <div className="chancery-dialog__controls">
        <Button buttonStyle="secondary" margin={false} onClick={close}>
          {text('close')}
        </Button>
      </div>
    </form>
  )
}

export function MissingFields({ labels, close }: { labels: TextKey[]; close: () => void }) {
  const text = useText()
  return (
    <Notice close={close}>
      <div role="alert">
        {text('composeMissing')}
        <ul>
          {labels.map((label) => (
            <li key={label}>{text(label)}</li>
          ))}
        </ul>
      </div>
    </Notice>
  )
}

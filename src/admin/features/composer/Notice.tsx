import type { ReactNode } from 'react'

import type { TextKey } from '../../strings.ts'
import { DialogControls, useText } from '../../ui/index.ts'

/** The body of a dialog that has nothing to submit. */
export function Notice({ close, children }: { close: () => void; children: ReactNode }) {
  return (
    <form>
      {children}
      <DialogControls close={close} />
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

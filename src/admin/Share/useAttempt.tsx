import { Banner } from '@payloadcms/ui'
import { useState } from 'react'

import { messageOf } from '../../core/messageOf.ts'

/** Runs changes. Render `problem`, which says why the latest one failed. */
export function useAttempt() {
  const [reason, setReason] = useState<string>()
  const [isBusy, setIsBusy] = useState(false)

  function attempt(change: () => Promise<unknown>): void {
    setReason(undefined)
    setIsBusy(true)
    change()
      .catch((error) => setReason(messageOf(error)))
      .finally(() => setIsBusy(false))
  }

  const problem = reason && (
    <div role="alert">
      <Banner type="error">{reason}</Banner>
    </div>
  )
  return { attempt, isBusy, problem }
}

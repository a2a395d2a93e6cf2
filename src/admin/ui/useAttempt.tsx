import { useState } from 'react'

import { messageOf } from '../../core/messageOf.ts'
import { ErrorBanner } from './ErrorBanner.tsx'
import { useBusy } from './useBusy.ts'

/** Runs changes. Render `problem`, which says why the latest one failed. */
export function useAttempt() {
  const [reason, setReason] = useState<string>()
  const { run, isBusy } = useBusy((error) => setReason(messageOf(error)))

  function attempt(change: () => Promise<unknown>): void {
    setReason(undefined)
    run(change)
  }

  const problem = reason && <ErrorBanner message={reason} />
  return { attempt, isBusy, problem }
}

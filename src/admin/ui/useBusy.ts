import { useState } from 'react'

import { showFailure } from './showFailure.ts'

/** Runs work, and tells whether it is under way. By default a failure is shown as a toast. */
export function useBusy(onFailure: (error: unknown) => void = showFailure) {
  const [isBusy, setIsBusy] = useState(false)

  function run(work: () => Promise<unknown>): void {
    setIsBusy(true)
    work()
      .catch(onFailure)
      .finally(() => setIsBusy(false))
  }

  return { run, isBusy }
}

import { useEffect, useState } from 'react'

import { useLoaded } from './useLoaded.ts'

const BUSY_MS = 1500
const IDLE_MS = 15_000

/** Loads again after each answer, sooner while `isBusy`. A failure leaves the last data on show. */
export function usePolled<Data>(load: () => Promise<Data>, isBusy: (data: Data) => boolean) {
  const { data, error, reload } = useLoaded(load)
  const [last, setLast] = useState<{ load: unknown; data: Data }>()
  if (data && data !== last?.data) setLast({ load, data })
  const shown = data ?? (last?.load === load ? last.data : undefined)
  const wait = shown && (isBusy(shown) ? BUSY_MS : IDLE_MS)

  useEffect(() => {
    if (!wait) return
    const timer = setTimeout(reload, wait)
    return () => clearTimeout(timer)
  }, [data, error, reload, wait])

  return { data: shown, error, reload }
}

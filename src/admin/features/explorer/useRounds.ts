import { useCallback, useEffect, useState } from 'react'

const POLL_MS = 10_000

/** A count that rises whenever what is on show should be fetched again. A hidden tab waits. */
export function useRounds() {
  const [round, setRound] = useState(0)
  const refresh = useCallback(() => setRound((count) => count + 1), [])

  useEffect(() => {
    const poll = () => {
      if (!document.hidden && navigator.onLine) refresh()
    }
    const timer = setTimeout(poll, POLL_MS)
    document.addEventListener('visibilitychange', poll)
    window.addEventListener('online', poll)
    return () => {
      clearTimeout(timer)
      document.removeEventListener('visibilitychange', poll)
      window.removeEventListener('online', poll)
    }
  }, [refresh, round])

  return { round, refresh }
}

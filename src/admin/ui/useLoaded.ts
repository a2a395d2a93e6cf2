import { useCallback, useEffect, useState } from 'react'

type Outcome<Data> = { data?: Data; error?: Error }

/** Runs `load`, which must be memoised. A reload keeps the old data on show until it ends. */
export function useLoaded<Data>(load: () => Promise<Data>): Outcome<Data> & { reload: () => void } {
  const [latest, setLatest] = useState<{ load: unknown; outcome: Outcome<Data> }>()
  const [round, setRound] = useState(0)

  useEffect(() => {
    let isWanted = true
    const settle = (outcome: Outcome<Data>) => isWanted && setLatest({ load, outcome })
    load().then(
      (data) => settle({ data }),
      (error: Error) => settle({ error }),
    )
    return () => {
      isWanted = false
    }
  }, [load, round])

  const reload = useCallback(() => setRound((count) => count + 1), [])
  return { ...(latest?.load === load && latest.outcome), reload }
}

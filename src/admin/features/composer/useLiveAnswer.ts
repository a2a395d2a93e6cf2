import { useEffect, useState } from 'react'

const PAUSE_MS = 350

type Outcome<Data> = { question?: string; data?: Data; error?: Error }

/**
 * Asks once typing pauses, and keeps the last answer on show meanwhile. `ask` must be memoised;
 * `question` is compared by content, and nothing is asked without one.
 */
export function useLiveAnswer<Question, Data>(
  ask: (question: Question) => Promise<Data>,
  question: Question | undefined,
) {
  const [outcome, setOutcome] = useState<Outcome<Data>>({})
  const json = question === undefined ? undefined : JSON.stringify(question)

  useEffect(() => {
    if (json === undefined) return
    let isWanted = true
    const settle = (result: Outcome<Data>) => isWanted && setOutcome({ ...result, question: json })
    const timer = setTimeout(() => {
      ask(JSON.parse(json) as Question).then(
        (data) => settle({ data }),
        (error: Error) => settle({ error }),
      )
    }, PAUSE_MS)
    return () => {
      isWanted = false
      clearTimeout(timer)
    }
  }, [ask, json])

  const { data, error }: Outcome<Data> = json === undefined ? {} : outcome
  return { data, error, isStale: json !== undefined && outcome.question !== json }
}

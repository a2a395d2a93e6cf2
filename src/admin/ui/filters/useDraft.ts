import { useState } from 'react'

/** What is being typed. It starts again from `saved` whenever that changes, as on Back. */
export function useDraft(saved: string) {
  const [draft, setDraft] = useState(saved)
  const [base, setBase] = useState(saved)
  if (base !== saved) {
    setBase(saved)
    setDraft(saved)
  }
  return [draft, setDraft] as const
}

import { useState } from 'react'

import { useLoaded } from './useLoaded.ts'

/** `useLoaded`, but a new `load` also keeps the old data on show, so that filters keep their focus. */
export function useLatest<Data>(load: () => Promise<Data>) {
  const { data, error, reload } = useLoaded(load)
  const [kept, setKept] = useState(data)
  if (data !== undefined && data !== kept) setKept(data)
  return { data: error ? undefined : (data ?? kept), error, reload, isBusy: !data && !error }
}

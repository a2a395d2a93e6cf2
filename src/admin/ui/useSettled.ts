import { useDebounce } from '@payloadcms/ui'

/** What is being typed, as of the last pause. */
export const useSettled = <Value>(typed: Value) => useDebounce(typed, 250)

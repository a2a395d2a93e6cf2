import { useSearchParams } from 'next/navigation.js'

type Changes = Record<string, string | string[] | undefined>

/** A screen's state, kept in the address so that Back and copied links work. */
export function useAddress() {
  const query = useSearchParams()
  return {
    query,
    page: Math.max(1, Math.trunc(Number(query.get('page'))) || 1),
    /** The value of a parameter, if it is one of `values`. */
    oneOf: <Value extends string>(name: string, values: readonly Value[]) =>
      values.find((value) => value === query.get(name)),
    /** Every change but one of `page` returns to the first page. */
    change: (changes: Changes) => {
      const next = new URLSearchParams(window.location.search)
      next.delete('page')
      for (const [name, values] of Object.entries(changes)) {
        next.delete(name)
        for (const value of [values].flat()) if (value) next.append(name, value)
      }
      window.history.pushState(null, '', `?${next}`)
    },
  }
}

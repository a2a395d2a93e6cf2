import { PageButtons } from './PageButtons.tsx'
import { useAddress } from './useAddress.ts'

/** Turns the `page` of the address. */
export function Pager({ hasNextPage }: { hasNextPage: boolean }) {
  const { page, change } = useAddress()
  const turnTo = (wanted: number) => {
    change({ page: String(wanted) })
    window.scrollTo({ top: 0 })
  }
  return <PageButtons page={page} hasNextPage={hasNextPage} onChange={turnTo} />
}

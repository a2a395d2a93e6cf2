import './Pager.css'

import { Button, SECONDARY } from './Button.tsx'
import { useAddress } from './useAddress.ts'
import { useText } from './useText.ts'

type Props = { page: number; hasNextPage: boolean; onChange: (page: number) => void }

export function PageButtons({ page, hasNextPage, onChange }: Props) {
  const text = useText()
  if (page === 1 && !hasNextPage) return null
  return (
    <nav className="chancery-pager" aria-label={text('searchPages')}>
      <Button {...SECONDARY} disabled={page === 1} onClick={() => onChange(page - 1)}>
        {text('searchPrevious')}
      </Button>
      {text('searchPage', { page })}
      <Button {...SECONDARY} disabled={!hasNextPage} onClick={() => onChange(page + 1)}>
        {text('searchNext')}
      </Button>
    </nav>
  )
}

/** Turns the `page` of the address. */
export function Pager({ hasNextPage }: { hasNextPage: boolean }) {
  const { page, change } = useAddress()
  const turnTo = (wanted: number) => {
    change({ page: String(wanted) })
    window.scrollTo({ top: 0 })
  }
  return <PageButtons page={page} hasNextPage={hasNextPage} onChange={turnTo} />
}

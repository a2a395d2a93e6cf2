import './index.css'

import { Button } from '@payloadcms/ui'

import { SECONDARY } from '../shared/buttonLook.ts'
import { useAddress } from '../shared/useAddress.ts'
import { useText } from '../shared/useText.ts'

/** Turns the `page` of the address. */
export function Pager({ hasNextPage }: { hasNextPage: boolean }) {
  const text = useText()
  const { page, change } = useAddress()
  if (page === 1 && !hasNextPage) return null
  const turnTo = (wanted: number) => () => {
    change({ page: String(wanted) })
    window.scrollTo({ top: 0 })
  }
  return (
    <nav className="chancery-pager" aria-label={text('searchPages')}>
      <Button {...SECONDARY} margin={false} disabled={page === 1} onClick={turnTo(page - 1)}>
        {text('searchPrevious')}
      </Button>
      {text('searchPage', { page })}
      <Button {...SECONDARY} margin={false} disabled={!hasNextPage} onClick={turnTo(page + 1)}>
        {text('searchNext')}
      </Button>
    </nav>
  )
}

import './Pager.css'

import { Button, SECONDARY } from './Button.tsx'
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

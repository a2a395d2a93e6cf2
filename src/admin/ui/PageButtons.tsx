import './Pager.css'

import { Button } from '@payloadcms/ui'

import { SECONDARY } from './buttonLook.ts'
import { useText } from './useText.ts'

type Props = { page: number; hasNextPage: boolean; onChange: (page: number) => void }

export function PageButtons({ page, hasNextPage, onChange }: Props) {
  const text = useText()
  if (page === 1 && !hasNextPage) return null
  const look = { ...SECONDARY, margin: false }
  return (
    <nav className="chancery-pager" aria-label={text('searchPages')}>
      <Button {...look} disabled={page === 1} onClick={() => onChange(page - 1)}>
        {text('searchPrevious')}
      </Button>
      {text('searchPage', { page })}
      <Button {...look} disabled={!hasNextPage} onClick={() => onChange(page + 1)}>
        {text('searchNext')}
      </Button>
    </nav>
  )
}

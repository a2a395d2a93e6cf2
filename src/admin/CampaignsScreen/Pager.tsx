import { Button } from '@payloadcms/ui'

import { IN_ROW } from '../shared/buttonLook.ts'
import { useText } from '../shared/useText.ts'

type Props = { page: number; hasNextPage: boolean; onChange: (page: number) => void }

export function Pager({ page, hasNextPage, onChange }: Props) {
  const text = useText()
  if (page === 1 && !hasNextPage) return null
  return (
    <div className="chancery-campaign-row">
      <Button {...IN_ROW} margin={false} disabled={page === 1} onClick={() => onChange(page - 1)}>
        {text('campaignPrevious')}
      </Button>
      <Button {...IN_ROW} margin={false} disabled={!hasNextPage} onClick={() => onChange(page + 1)}>
        {text('campaignNext')}
      </Button>
    </div>
  )
}

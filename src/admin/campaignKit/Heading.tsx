import { Link } from '@payloadcms/ui'
import type { ReactNode } from 'react'

import { useLinks } from '../shared/useLinks.ts'
import { useText } from '../shared/useText.ts'

type Props = { title: string; isBelowList?: boolean; children?: ReactNode }

export function Heading({ title, isBelowList, children }: Props) {
  const text = useText()
  const links = useLinks()
  return (
    <header className="chancery-campaign-heading">
      {isBelowList && (
        <nav aria-label={text('location')}>
          <Link href={links.view('campaigns')} prefetch={false}>
            {text('campaigns')}
          </Link>
        </nav>
      )}
      <h1>{title}</h1>
      <div className="chancery-campaign-row">{children}</div>
    </header>
  )
}

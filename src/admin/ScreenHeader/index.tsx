import './index.css'

import { Link } from '@payloadcms/ui'
import type { ReactNode } from 'react'

import type { Breadcrumb } from '../../core/types.ts'
import { useLinks } from '../shared/useLinks.ts'
import { useText } from '../shared/useText.ts'

/** Without a title, this is the root. */
type Props = { title?: string; ancestors?: Breadcrumb[]; children?: ReactNode }

export function ScreenHeader({ title, ancestors = [], children }: Props) {
  const text = useText()
  const links = useLinks()
  return (
    <header className="chancery-header">
      {title !== undefined && (
        <nav aria-label={text('location')}>
          <ol>
            {[{ id: undefined, name: text('documents') }, ...ancestors].map(({ id, name }) => (
              <li key={id ?? ''}>
                <Link href={links.documents({ parent: id })} prefetch={false}>
                  {name}
                </Link>
              </li>
            ))}
            <li aria-current="page">{title}</li>
          </ol>
        </nav>
      )}
      <h1>{title ?? text('documents')}</h1>
      <div className="chancery-header__actions">{children}</div>
    </header>
  )
}

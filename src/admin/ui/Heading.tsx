import './Heading.css'

import type { ReactNode } from 'react'

import { Link } from './Button.tsx'
import { useText } from './useText.ts'

type Props = { title: string; trail?: { name: string; href: string }[]; children?: ReactNode }

/** A screen's title, below the trail that leads to it and beside its actions. */
export function Heading({ title, trail = [], children }: Props) {
  const text = useText()
  return (
    <header className="chancery-header">
      {trail.length > 0 && (
        <nav aria-label={text('location')}>
          <ol>
            {trail.map(({ name, href }) => (
              <li key={href}>
                <Link href={href}>{name}</Link>
              </li>
            ))}
            <li aria-current="page">{title}</li>
          </ol>
        </nav>
      )}
      <h1>{title}</h1>
      <div className="chancery-row">{children}</div>
    </header>
  )
}

import './Rows.css'

import type { ReactNode } from 'react'

import { Link } from './Button.tsx'
import { Glyph, type GlyphName } from './Glyph.tsx'

export const Rows = ({ children }: { children: ReactNode }) => (
  <ul className="chancery-rows">{children}</ul>
)

type Props = {
  glyph?: GlyphName
  name: ReactNode
  href?: string
  /** Stands between the name and the facts. */
  detail?: ReactNode
  facts?: (string | false | null | undefined)[]
  /** Stands at the end of the row. */
  children?: ReactNode
}

export function Row({ glyph, name, href, detail, facts = [], children }: Props) {
  const className = 'chancery-rows__name'
  const known = facts.filter(Boolean).join(' · ')
  return (
    <li>
      {glyph && <Glyph name={glyph} />}
      <div className="chancery-rows__main">
        {href ? (
          <Link {...{ className, href }}>{name}</Link>
        ) : (
          <span className={className}>{name}</span>
        )}
        {detail}
        {known && <span className="chancery-rows__facts">{known}</span>}
      </div>
      {children}
    </li>
  )
}

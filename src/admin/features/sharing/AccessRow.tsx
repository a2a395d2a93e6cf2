import './AccessRow.css'

import type { ReactNode } from 'react'

import type { Level } from '../../../core/vocabulary.ts'
import { useText } from '../../ui/index.ts'

type Props = {
  name: string
  details?: (string | false | null | undefined)[]
  level?: Level | null
  actions?: ReactNode
  children?: ReactNode
}

export function AccessRow({ name, details = [], level, actions, children }: Props) {
  const text = useText()
  const detail = details.filter(Boolean).join(' · ')
  return (
    <li className="chancery-access__row">
      <div className="chancery-access__who">
        <span>{name}</span>
        {detail && <small>{detail}</small>}
      </div>
      {level && <span className="chancery-access__level">{text(`level_${level}`)}</span>}
      {actions}
      {children && <div className="chancery-access__more">{children}</div>}
    </li>
  )
}

export const AccessList = ({ label, children }: { label: string; children: ReactNode }) => (
  <ul className="chancery-access__list" aria-label={label}>
    {children}
  </ul>
)

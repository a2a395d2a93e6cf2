import './Card.css'

import type { ReactNode } from 'react'

import { Link } from './Button.tsx'

type Props = { title: string; more?: { label: string; href: string }; children: ReactNode }

export const Card = ({ title, more, children }: Props) => (
  <section className="chancery-tile" aria-label={title}>
    <header>
      <h2>{title}</h2>
      {more && <Link href={more.href}>{more.label}</Link>}
    </header>
    {children}
  </section>
)

'use client'
import '../shared/theme.css'
import './index.css'

import { Link } from '@payloadcms/ui'
import { usePathname } from 'next/navigation.js'

import { useLinks } from '../shared/useLinks.ts'
import { useText } from '../shared/useText.ts'

export function NavLinks() {
  const text = useText()
  const href = useLinks().documents()
  const isCurrent = usePathname() === href
  return (
    <Link
      className="nav__link chancery-nav-link"
      href={href}
      prefetch={false}
      aria-current={isCurrent ? 'page' : undefined}
    >
      {isCurrent && <div className="nav__link-indicator" />}
      <span className="nav__link-label">{text('documents')}</span>
    </Link>
  )
}

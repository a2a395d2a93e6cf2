'use client'
import '../shared/theme.css'
import './index.css'

import { Link } from '@payloadcms/ui'

import { useLinks } from '../shared/useLinks.ts'
import { useText } from '../shared/useText.ts'

/** The way in from the dashboard, where the nav is folded away on most screens. */
export function Dashboard() {
  const text = useText()
  return (
    <Link className="chancery-card" href={useLinks().documents()} prefetch={false}>
      <h2>{text('documents')}</h2>
      {text('documentsIntro')}
    </Link>
  )
}

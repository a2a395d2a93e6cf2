import { useCallback } from 'react'

import type { SiteWarning } from '../../../core/siteWarning.ts'
import { Pending } from '../../ui/Pending.tsx'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useRest } from '../../api/useRest.ts'
import { useText } from '../../ui/useText.ts'

/** Loaded apart from the figures, since it may wait for the file store. */
export function SiteWarnings() {
  const text = useText()
  const rest = useRest()
  const loaded = useLoaded(
    useCallback(() => rest.get<{ warnings: SiteWarning[] }>(rest.dms(['status'])), [rest]),
  )
  if (!loaded.data) return <Pending {...loaded} />
  const { warnings } = loaded.data
  if (warnings.length === 0) return null
  return (
    <section className="chancery-site-warnings" aria-label={text('homeStatusWarnings')}>
      <h3>{text('homeStatusWarnings')}</h3>
      <ul>
        {warnings.map(({ message }) => (
          <li key={message}>{message}</li>
        ))}
      </ul>
    </section>
  )
}

import { Button, Link } from '@payloadcms/ui'
import { useState } from 'react'

import { Card } from '../../ui/Card.tsx'
import { Glyph } from '../../ui/Glyph.tsx'
import { Pending } from '../../ui/Pending.tsx'
import { Placeholder } from '../../ui/Placeholder.tsx'
import { IN_ROW } from '../../ui/buttonLook.ts'
import { useLinks } from '../../api/useLinks.ts'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useText } from '../../ui/useText.ts'
import { Due } from './Due.tsx'
import { useReadingApi } from './queries.ts'

export function ToRead({ limit }: { limit: number }) {
  const text = useText()
  const links = useLinks()
  const loaded = useLoaded(useReadingApi().toRead)
  const [showsAll, setShowsAll] = useState(false)
  const items = loaded.data?.items ?? []
  const shown = showsAll ? items : items.slice(0, limit)
  return (
    <Card title={text('readingToRead')}>
      {!loaded.data ? (
        <Pending {...loaded} />
      ) : items.length === 0 ? (
        <Placeholder message={text('readingNothingToRead')} />
      ) : (
        <ul className="chancery-rows">
          {shown.map(({ node, name, kind, askedByName, dueAt }) => (
            <li key={node}>
              <Glyph name={kind} />
              <div className="chancery-rows__main">
                <Link
                  className="chancery-rows__name"
                  href={links.documents({ item: node })}
                  prefetch={false}
                >
                  {name}
                </Link>
                {askedByName && (
                  <span className="chancery-rows__facts">
                    {text('readingAskedBy', { person: askedByName })}
                  </span>
                )}
              </div>
              <Due dueAt={dueAt} />
            </li>
          ))}
        </ul>
      )}
      {shown.length < items.length && (
        <Button {...IN_ROW} margin={false} onClick={() => setShowsAll(true)}>
          {text('readingShowAll', { count: items.length })}
        </Button>
      )}
    </Card>
  )
}

import { useState } from 'react'

import { useDmsQuery, useLinks } from '../../api/index.ts'
import { Button, Card, IN_ROW, Row, Rows, useText, WhenListed } from '../../ui/index.ts'
import { Due } from './Due.tsx'

export function ToRead({ limit }: { limit: number }) {
  const text = useText()
  const links = useLinks()
  const loaded = useDmsQuery('toRead', {})
  const [showsAll, setShowsAll] = useState(false)
  const items = loaded.data?.items ?? []
  const shown = showsAll ? items : items.slice(0, limit)
  return (
    <Card title={text('readingToRead')}>
      <WhenListed query={loaded} list={items} whenEmpty={text('readingNothingToRead')}>
        <Rows>
          {shown.map(({ node, name, kind, askedByName, dueAt }) => (
            <Row
              key={node}
              glyph={kind}
              name={name}
              href={links.documents({ item: node })}
              facts={[askedByName && text('readingAskedBy', { person: askedByName })]}
            >
              <Due dueAt={dueAt} />
            </Row>
          ))}
        </Rows>
      </WhenListed>
      {shown.length < items.length && (
        <Button {...IN_ROW} onClick={() => setShowsAll(true)}>
          {text('readingShowAll', { count: items.length })}
        </Button>
      )}
    </Card>
  )
}

import { useEffect, useState } from 'react'

import type { Item } from '../allowed.ts'
import { KindIcon } from '../../nodes/Marks.tsx'
import { useRest } from '../../../api/useRest.ts'

const DRAWN_TYPES = ['application/pdf', 'image/png', 'image/jpeg', 'image/webp', 'image/gif']
const SCROLL_REST_MS = 250

const canBeDrawn = (item: Item) =>
  !item.locked &&
  DRAWN_TYPES.includes(item.fileType ?? '') &&
  item.indexStatus !== 'encrypted' &&
  item.indexStatus !== 'failed'

export function Thumbnail({ item }: { item: Item }) {
  const { dms } = useRest()
  const [stage, setStage] = useState<'passing' | 'wanted' | 'failed'>('passing')

  // The server draws each one, so a tile that only flies past asks for none.
  useEffect(() => {
    const timer = setTimeout(() => setStage('wanted'), SCROLL_REST_MS)
    return () => clearTimeout(timer)
  }, [])

  return (
    <span className="chancery-child__picture">
      <KindIcon item={item} />
      {stage === 'wanted' && !item.locked && canBeDrawn(item) && (
        <img
          alt=""
          loading="lazy"
          draggable={false}
          src={dms(['documents', item.id, 'thumbnail'], { version: item.version ?? undefined })}
          onError={() => setStage('failed')}
        />
      )}
    </span>
  )
}

import { useEffect, useState } from 'react'

import { useRest } from '../../../api/index.ts'
import { KindIcon, type ListedNode } from '../../nodes/index.ts'

const DRAWN_TYPES = ['application/pdf', 'image/png', 'image/jpeg', 'image/webp', 'image/gif']
const SCROLL_REST_MS = 250

const canBeDrawn = (node: ListedNode) =>
  !node.locked &&
  DRAWN_TYPES.includes(node.fileType ?? '') &&
  node.indexStatus !== 'encrypted' &&
  node.indexStatus !== 'failed'

export function Thumbnail({ node }: { node: ListedNode }) {
  const { dms } = useRest()
  const [stage, setStage] = useState<'passing' | 'wanted' | 'failed'>('passing')

  // The server draws each one, so a tile that only flies past asks for none.
  useEffect(() => {
    const timer = setTimeout(() => setStage('wanted'), SCROLL_REST_MS)
    return () => clearTimeout(timer)
  }, [])

  return (
    <span className="chancery-child__picture">
      <KindIcon node={node} />
      {stage === 'wanted' && !node.locked && canBeDrawn(node) && (
        <img
          alt=""
          loading="lazy"
          draggable={false}
          src={dms(['documents', node.id, 'thumbnail'], { version: node.version ?? undefined })}
          onError={() => setStage('failed')}
        />
      )}
    </span>
  )
}

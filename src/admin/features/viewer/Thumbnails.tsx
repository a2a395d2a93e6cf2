import { useVirtualizer } from '@tanstack/react-virtual'
import { useEffect, useRef, useState } from 'react'

import { useText } from '../../ui/index.ts'
import type { Pages } from './pages/types.ts'
import { SETTLING_MS } from './Sheet.tsx'

const ROW_HEIGHT = 150

type PictureProps = { pages: Pages; page: number; drawn: Map<number, Blob> }

function Picture({ pages, page, drawn }: PictureProps) {
  const [address, setAddress] = useState<string>()
  useEffect(() => {
    let isWanted = true
    let made: string | undefined
    async function show() {
      const blob = drawn.get(page) ?? (await pages.thumbnail(page))
      drawn.set(page, blob)
      if (isWanted) setAddress((made = URL.createObjectURL(blob)))
    }
    // Without its picture, the numbered button still leads to the page.
    const start = setTimeout(() => void show().catch(() => undefined), SETTLING_MS)
    return () => {
      isWanted = false
      clearTimeout(start)
      if (made) URL.revokeObjectURL(made)
    }
  }, [drawn, page, pages])
  return <span>{address && <img src={address} alt="" />}</span>
}

type Props = { pages: Pages; page: number; onChosen: (page: number) => void }

export function Thumbnails({ pages, page, onChosen }: Props) {
  const text = useText()
  const strip = useRef<HTMLElement>(null)
  const [drawn] = useState(() => new Map<number, Blob>())
  const rows = useVirtualizer({
    count: pages.count,
    getScrollElement: () => strip.current,
    estimateSize: () => ROW_HEIGHT,
    useFlushSync: false,
  })
  useEffect(() => rows.scrollToIndex(page - 1), [page, rows])

  return (
    <nav ref={strip} className="chancery-viewer__thumbnails" aria-label={text('viewerThumbnails')}>
      <div style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start, size }) => (
          <button
            key={index}
            type="button"
            style={{ top: start, height: size }}
            aria-label={text('viewerPageNumber', { number: index + 1 })}
            aria-current={index + 1 === page && 'page'}
            onClick={() => onChosen(index + 1)}
          >
            <Picture pages={pages} page={index + 1} drawn={drawn} />
            {index + 1}
          </button>
        ))}
      </div>
    </nav>
  )
}

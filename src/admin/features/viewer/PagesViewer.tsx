import { type KeyboardEvent, useCallback, useMemo, useRef, useState } from 'react'

import { IconButton, useText } from '../../ui/index.ts'
import { arrange, clamp, type Look, pagesPerRow } from './arrange.ts'
import { FindBar } from './FindBar.tsx'
import { LayoutSelect } from './LayoutSelect.tsx'
import { HIGHLIGHT_STYLE, type Match } from './matches.ts'
import { PageControls } from './PageControls.tsx'
import type { Pages, Size } from './pages/types.ts'
import { PrintTool } from './PrintTool.tsx'
import { Sheet } from './Sheet.tsx'
import { Stage } from './Stage.tsx'
import { Thumbnails } from './Thumbnails.tsx'
import { ZoomControls } from './ZoomControls.tsx'

/** Without `printUrl`, the reader may not print. */
type Props = { pages: Pages; printUrl: string | undefined }

export function PagesViewer({ pages, printUrl }: Props) {
  const text = useText()
  const frame = useRef<HTMLDivElement>(null)
  const [look, setLook] = useState<Look>({ zoom: 'auto', layout: 'continuous', rotation: 0 })
  const [room, setRoom] = useState<Size>({ width: 0, height: 0 })
  const [sizes, setSizes] = useState(new Map<number, Size>())
  const [page, setPage] = useState(1)
  const [target, setTarget] = useState({ page })
  const [match, setMatch] = useState<Match>()
  const [isFinding, setIsFinding] = useState(false)
  const [hasThumbnails, setHasThumbnails] = useState(false)
  const [isPanning, setIsPanning] = useState(!pages.textOf)

  const lonePage = look.layout === 'single' ? page : 1
  const arrangement = useMemo(
    () => arrange({ pages, sizes, page: lonePage, look, room }),
    [lonePage, look, pages, room, sizes],
  )
  const measure = useCallback(
    (number: number, size: Size) =>
      setSizes((known) => (known.has(number) ? known : new Map(known).set(number, size))),
    [],
  )

  function goTo(wanted: number) {
    const number = clamp(wanted, 1, pages.count)
    setPage(number)
    setTarget({ page: number })
  }

  function show(found: Match | undefined) {
    setMatch(found)
    if (found && found.page !== page) goTo(found.page)
  }

  function stopFinding() {
    setIsFinding(false)
    setMatch(undefined)
    frame.current?.querySelector<HTMLElement>('[role=region]')?.focus()
  }

  function findByKey(event: KeyboardEvent) {
    if (!pages.textOf || event.key !== 'f' || !(event.ctrlKey || event.metaKey)) return
    event.preventDefault()
    setIsFinding(true)
  }

  const toggleFullScreen = () =>
    document.fullscreenElement ? document.exitFullscreen() : frame.current?.requestFullscreen()

  return (
    <div ref={frame} className="chancery-viewer" onKeyDown={findByKey}>
      <style>{HIGHLIGHT_STYLE}</style>
      <div className="chancery-viewer__bar" role="group" aria-label={text('viewerTools')}>
        {pages.count > 1 && (
          <div className="chancery-viewer__group">
            <IconButton
              glyph="thumbnails"
              label={text('viewerThumbnails')}
              isPressed={hasThumbnails}
              onClick={() => setHasThumbnails(!hasThumbnails)}
            />
            <PageControls
              page={page}
              count={pages.count}
              step={pagesPerRow(look.layout)}
              onChosen={goTo}
            />
            <LayoutSelect
              layout={look.layout}
              onChange={(layout) => setLook({ ...look, layout })}
            />
          </div>
        )}
        <ZoomControls
          zoom={look.zoom}
          scale={arrangement.scale}
          onChange={(zoom) => setLook({ ...look, zoom })}
        />
        <div className="chancery-viewer__group">
          {pages.textOf && (
            <>
              <IconButton
                glyph="find"
                label={text('viewerFind')}
                isPressed={isFinding}
                onClick={() => (isFinding ? stopFinding() : setIsFinding(true))}
              />
              <IconButton
                glyph="pan"
                label={text('viewerPan')}
                isPressed={isPanning}
                onClick={() => setIsPanning(!isPanning)}
              />
            </>
          )}
          <IconButton
            glyph="rotate"
            label={text('viewerRotate')}
            onClick={() => setLook({ ...look, rotation: (look.rotation + 90) % 360 })}
          />
          {printUrl && <PrintTool url={printUrl} />}
          {document.fullscreenEnabled && (
            <IconButton
              glyph="fullScreen"
              label={text('viewerFullScreen')}
              onClick={() => void toggleFullScreen()}
            />
          )}
        </div>
      </div>
      {isFinding && pages.textOf && (
        <FindBar
          textOf={pages.textOf}
          count={pages.count}
          page={page}
          match={match}
          onFound={show}
          onClose={stopFinding}
        />
      )}
      <div className="chancery-viewer__body">
        {hasThumbnails && <Thumbnails pages={pages} page={page} onChosen={goTo} />}
        <Stage {...{ arrangement, target, isPanning }} onResized={setRoom} onScrolledTo={setPage}>
          {(place) => (
            <Sheet
              key={place.page}
              pages={pages}
              place={place}
              scale={arrangement.scale}
              rotation={look.rotation}
              match={match?.page === place.page ? match : undefined}
              onMeasured={measure}
            />
          )}
        </Stage>
      </div>
    </div>
  )
}

import { useEffect, useRef, useState } from 'react'

import { messageOf } from '../../../core/messageOf.ts'
import { Button, SECONDARY, useText } from '../../ui/index.ts'
import type { Place } from './arrange.ts'
import { type Match, showMatch } from './matches.ts'
import type { DrawnPage, Pages, Size } from './pages/types.ts'

/** A page that is only scrolled past is never fetched. */
export const SETTLING_MS = 120

type Props = {
  pages: Pages
  place: Place
  scale: number
  rotation: number
  match: Match | undefined
  onMeasured: (page: number, size: Size) => void
}

/** One page. It is drawn at its own size, and then zoomed and turned as a whole. */
export function Sheet({ pages, place, scale, rotation, match, onMeasured }: Props) {
  const text = useText()
  const content = useRef<HTMLDivElement>(null)
  const [drawn, setDrawn] = useState<DrawnPage>()
  const [problem, setProblem] = useState<string>()
  const [tries, setTries] = useState(0)
  const { page, ...box } = place

  useEffect(() => {
    const into = document.createElement('div')
    content.current?.append(into)
    const start = setTimeout(() => {
      pages.draw(page, into).then(
        (result) => {
          if (!into.isConnected) return
          setDrawn(result)
          onMeasured(page, result.size)
        },
        (error) => into.isConnected && setProblem(messageOf(error)),
      )
    }, SETTLING_MS)
    return () => {
      clearTimeout(start)
      into.remove()
    }
  }, [onMeasured, page, pages, tries])

  useEffect(() => {
    const outdated = new AbortController()
    drawn
      ?.sharpen?.(scale, outdated.signal)
      .catch((error) => outdated.signal.aborted || setProblem(messageOf(error)))
    return () => outdated.abort()
  }, [drawn, scale])

  useEffect(() => match && drawn?.textRoot && showMatch(drawn.textRoot, match), [drawn, match])

  function retry() {
    setProblem(undefined)
    setTries(tries + 1)
  }

  const transform = `translate(-50%, -50%) rotate(${rotation}deg) scale(${scale})`
  return (
    <div
      className="chancery-viewer__sheet"
      style={box}
      role="group"
      aria-label={text('viewerPageNumber', { number: page })}
    >
      <div
        ref={content}
        className="chancery-viewer__content"
        style={{ ...(drawn?.size ?? pages.usualSize), transform }}
      />
      {problem ? (
        <div className="chancery-viewer__notice">
          <p role="alert">{problem}</p>
          <Button {...SECONDARY} onClick={retry}>
            {text('tryAgain')}
          </Button>
        </div>
      ) : (
        !drawn && <p className="chancery-viewer__notice">{text('loading')}</p>
      )}
    </div>
  )
}

import { useEffect, useRef, useState } from 'react'

import { messageOf } from '../../../core/messageOf.ts'
import { IconButton, useText } from '../../ui/index.ts'
import { type Match, matchesIn } from './matches.ts'

type Props = {
  textOf: (page: number) => Promise<string>
  count: number
  page: number
  match: Match | undefined
  onFound: (match: Match | undefined) => void
  onClose: () => void
}

/** Reads pages only until the next match, since each may cost a request. */
export function FindBar({ textOf, count, page, match, onFound, onClose }: Props) {
  const text = useText()
  const [query, setQuery] = useState('')
  const [status, setStatus] = useState('')
  const latestSearch = useRef(0)
  useEffect(() => () => void latestSearch.current++, [])

  async function nextMatch(step: 1 | -1, isWanted: () => boolean): Promise<Match | undefined> {
    if (match && match.index + step >= 0 && match.index + step < match.total)
      return { ...match, index: match.index + step }
    const first = match ? match.page + step : page
    for (let passed = 0; passed < count && isWanted(); passed++) {
      const at = ((first - 1 + passed * step + count * 2) % count) + 1
      const total = matchesIn(await textOf(at), query).length
      if (total > 0) return { query, page: at, total, index: step > 0 ? 0 : total - 1 }
    }
  }

  async function find(step: 1 | -1) {
    if (!query.trim()) return
    const search = ++latestSearch.current
    const isWanted = () => search === latestSearch.current
    setStatus(text('viewerSearching'))
    try {
      const found = await nextMatch(step, isWanted)
      if (!isWanted()) return
      onFound(found)
      setStatus(
        found
          ? text('viewerMatch', { number: found.index + 1, total: found.total, page: found.page })
          : text('viewerNoMatch'),
      )
    } catch (error) {
      if (isWanted()) setStatus(messageOf(error))
    }
  }

  function retype(typed: string) {
    latestSearch.current++
    setQuery(typed)
    setStatus('')
    onFound(undefined)
  }

  return (
    <div className="chancery-viewer__bar">
      <div className="chancery-viewer__group">
        <input
          autoFocus
          enterKeyHint="search"
          aria-label={text('viewerFind')}
          placeholder={text('viewerFind')}
          value={query}
          onChange={({ target }) => retype(target.value)}
          onKeyDown={({ key, shiftKey }) => {
            if (key === 'Enter') void find(shiftKey ? -1 : 1)
            if (key === 'Escape') onClose()
          }}
        />
        <IconButton
          glyph="previous"
          label={text('viewerPreviousMatch')}
          onClick={() => void find(-1)}
        />
        <IconButton glyph="next" label={text('viewerNextMatch')} onClick={() => void find(1)} />
        <span role="status">{status}</span>
      </div>
    </div>
  )
}

import { useState } from 'react'

import { IconButton, useText } from '../../ui/index.ts'

type Props = { page: number; count: number; step: number; onChosen: (page: number) => void }

export function PageControls({ page, count, step, onChosen }: Props) {
  const text = useText()
  const [typed, setTyped] = useState<string>()
  const rowStart = page - ((page - 1) % step)

  function jump() {
    if (typed && /^\d+$/.test(typed.trim())) onChosen(Number(typed))
    setTyped(undefined)
  }

  return (
    <div className="chancery-viewer__group">
      <IconButton
        glyph="previous"
        label={text('viewerPreviousPage')}
        isDisabled={rowStart === 1}
        onClick={() => onChosen(rowStart - step)}
      />
      <IconButton
        glyph="next"
        label={text('viewerNextPage')}
        isDisabled={rowStart + step > count}
        onClick={() => onChosen(rowStart + step)}
      />
      <input
        className="chancery-viewer__number"
        inputMode="numeric"
        aria-label={text('viewerPage')}
        value={typed ?? page}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => setTyped(target.value)}
        onKeyDown={({ key }) => key === 'Enter' && jump()}
        onBlur={jump}
      />
      <span>{text('viewerOfPages', { total: count })}</span>
    </div>
  )
}

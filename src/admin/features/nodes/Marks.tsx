import './Marks.css'

import type { LockedStub, NodeDoc } from '../../../core/types.ts'
import type { EffectiveVisibility } from '../../../core/vocabulary.ts'
import { Glyph } from '../../ui/Glyph.tsx'
import { useText } from '../../ui/useText.ts'

export function VisibilityMark({ visibility }: { visibility: EffectiveVisibility }) {
  const text = useText()
  return (
    <span className={`chancery-mark chancery-mark--${visibility}`}>
      {text(`visibility_${visibility}`)}
    </span>
  )
}

export function LockMark() {
  const text = useText()
  return (
    <span className="chancery-mark">
      <svg viewBox="0 0 12 12" width="12" height="12" aria-hidden>
        <path d="M4 5V3.5a2 2 0 0 1 4 0V5" fill="none" stroke="currentColor" strokeWidth="1.2" />
        <rect x="2" y="5" width="8" height="6" rx="1" fill="currentColor" />
      </svg>
      {text('locked')}
    </span>
  )
}

export function TemplateMark() {
  return (
    <span className="chancery-mark chancery-mark--template">{useText()('explorerTemplate')}</span>
  )
}

export const visibilityOf = (item: NodeDoc | LockedStub) =>
  item.locked ? 'private' : item.effectiveVisibility

/** The item's kind, in the colour of its visibility. */
export const KindIcon = ({ item }: { item: NodeDoc | LockedStub }) => (
  <Glyph name={item.kind} className={`chancery-kind-icon chancery-mark--${visibilityOf(item)}`} />
)

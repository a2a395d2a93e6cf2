import './Marks.css'

import type { LockedStub, NodeDoc } from '../../../core/types.ts'
import type { EffectiveVisibility } from '../../../core/vocabulary.ts'
import { Glyph, useText } from '../../ui/index.ts'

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

/** What a listing holds: a node, or only the name of one that the caller cannot open. */
export type ListedNode = NodeDoc | LockedStub

export const visibilityOf = (node: ListedNode) =>
  node.locked ? 'private' : node.effectiveVisibility

/** The node's kind, in the colour of its visibility. */
export const KindIcon = ({ node }: { node: ListedNode }) => (
  <Glyph name={node.kind} className={`chancery-kind-icon chancery-mark--${visibilityOf(node)}`} />
)

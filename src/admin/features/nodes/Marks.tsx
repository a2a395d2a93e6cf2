import type { LockedStub, NodeDoc } from '../../../core/types.ts'
import type { EffectiveVisibility } from '../../../core/vocabulary.ts'
import { Glyph, Mark, useText } from '../../ui/index.ts'

const TONES = { public: 'green', personal: 'blue', private: 'red' } as const

export const VisibilityMark = ({ visibility }: { visibility: EffectiveVisibility }) => (
  <Mark tone={TONES[visibility]}>{useText()(`visibility_${visibility}`)}</Mark>
)

export function LockMark() {
  const text = useText()
  return (
    <Mark>
      <svg viewBox="0 0 12 12" width="12" height="12" aria-hidden>
        <path d="M4 5V3.5a2 2 0 0 1 4 0V5" fill="none" stroke="currentColor" strokeWidth="1.2" />
        <rect x="2" y="5" width="8" height="6" rx="1" fill="currentColor" />
      </svg>
      {text('locked')}
    </Mark>
  )
}

export const TemplateMark = () => <Mark tone="dashed">{useText()('explorerTemplate')}</Mark>

/** What a listing holds: a node, or only the name of one that the caller cannot open. */
export type ListedNode = NodeDoc | LockedStub

export const visibilityOf = (node: ListedNode) =>
  node.locked ? 'private' : node.effectiveVisibility

/** The node's kind, in the colour of its visibility. */
export const KindIcon = ({ node }: { node: ListedNode }) => (
  <Glyph name={node.kind} tone={TONES[visibilityOf(node)]} />
)

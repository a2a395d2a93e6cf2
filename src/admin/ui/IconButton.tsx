import './IconButton.css'

import { Glyph, type GlyphName } from './Glyph.tsx'

type Props = { label: string; glyph: GlyphName; isPressed?: boolean; onClick: () => void }

export const IconButton = ({ label, glyph, isPressed, onClick }: Props) => (
  <button
    type="button"
    className="chancery-icon-button"
    aria-label={label}
    title={label}
    aria-pressed={isPressed}
    onClick={onClick}
  >
    <Glyph name={glyph} />
  </button>
)

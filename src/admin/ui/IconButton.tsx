import './IconButton.css'

import { Glyph, type GlyphName } from './Glyph.tsx'

type Props = {
  label: string
  glyph: GlyphName
  isPressed?: boolean
  isDisabled?: boolean
  onClick: () => void
}

/** It stays focusable while disabled, so that the keyboard is not thrown out at the last page. */
export const IconButton = ({ label, glyph, isPressed, isDisabled, onClick }: Props) => (
  <button
    type="button"
    className="chancery-icon-button"
    aria-label={label}
    title={label}
    aria-pressed={isPressed}
    aria-disabled={isDisabled}
    onClick={isDisabled ? undefined : onClick}
  >
    <Glyph name={glyph} />
  </button>
)

const ICONS = {
  thumbnails: 'M3 4h14v12H3zM8 4v12',
  up: 'm5 12 5-5 5 5',
  down: 'm5 8 5 5 5-5',
  minus: 'M5 10h10',
  plus: 'M5 10h10M10 5v10',
  pan: 'M10 2v16M2 10h16M8 4l2-2 2 2M8 16l2 2 2-2M4 8l-2 2 2 2M16 8l2 2-2 2',
  rotate: 'M16 11a6 6 0 1 1-1.5-5L16 7.5M16 3.5v4h-4',
  find: 'M14 9A5 5 0 1 1 4 9a5 5 0 0 1 10 0zM12.5 12.5 17 17',
  print: 'M6 7V3h8v4M6 14H3V7h14v7h-3M6 11h8v6H6z',
  fullScreen: 'M3 7V3h4M13 3h4v4M17 13v4h-4M7 17H3v-4',
}

type Props = {
  icon: keyof typeof ICONS
  label: string
  isOn?: boolean
  isDisabled?: boolean
  onClick: () => void
}

/** It stays focusable while disabled, so that the keyboard is not thrown out at the last page. */
export const Tool = ({ icon, label, isOn, isDisabled, onClick }: Props) => (
  <button
    type="button"
    className="chancery-viewer__tool"
    title={label}
    aria-label={label}
    aria-pressed={isOn}
    aria-disabled={isDisabled}
    onClick={isDisabled ? undefined : onClick}
  >
    <svg viewBox="0 0 20 20" aria-hidden>
      <path d={ICONS[icon]} />
    </svg>
  </button>
)

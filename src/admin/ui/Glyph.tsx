import type { Tone } from './Mark.tsx'

const PATHS = {
  cabinet: 'M4 2.5h12v15H4zM4 10h12M8.5 6.2h3M8.5 13.8h3',
  drawer: 'M2.5 9 5 4h10l2.5 5v7h-15zM2.5 9h15M8 12.5h4',
  folder: 'M2.5 4h5l2 2.5h8V16h-15z',
  document: 'M4.5 2.5h7l4 4v11h-11zM11.5 2.5v4h4',
  note: 'M3.5 3.5h13v9l-4 4h-9zM16.5 12.5h-4v4M6.5 7h7M6.5 10h4',
  star: 'm10 2.5 2.3 4.9 5.2.7-3.8 3.6 1 5.3-4.7-2.6L5.3 17l1-5.3L2.5 8.1l5.2-.7z',
  list: 'M3 5h1M7 5h10M3 10h1M7 10h10M3 15h1M7 15h10',
  grid: 'M3 3h5.5v5.5H3zM11.5 3H17v5.5h-5.5zM3 11.5h5.5V17H3zM11.5 11.5H17V17h-5.5z',
  details: 'M2.5 4h15v12h-15zM2.5 8h15M2.5 12h15M9 4v12',
  panel: 'M2.5 4h15v12h-15zM12.5 4v12',
  up: 'M10 16V4M5.5 8.5 10 4l4.5 4.5',
  down: 'M10 4v12M5.5 11.5 10 16l4.5-4.5',
  chevron: 'm8 5.5 4.5 4.5L8 14.5',
  bell: 'M5 8a5 5 0 0 1 10 0v3.5l1.5 3h-13l1.5-3zM8 16.5a2.2 2.2 0 0 0 4 0',
  thumbnails: 'M3 4h14v12H3zM8 4v12',
  previous: 'm5 12 5-5 5 5',
  next: 'm5 8 5 5 5-5',
  minus: 'M5 10h10',
  plus: 'M5 10h10M10 5v10',
  pan: 'M10 2v16M2 10h16M8 4l2-2 2 2M8 16l2 2 2-2M4 8l-2 2 2 2M16 8l2 2-2 2',
  rotate: 'M16 11a6 6 0 1 1-1.5-5L16 7.5M16 3.5v4h-4',
  find: 'M14 9A5 5 0 1 1 4 9a5 5 0 0 1 10 0zM12.5 12.5 17 17',
  print: 'M6 7V3h8v4M6 14H3V7h14v7h-3M6 11h8v6H6z',
  fullScreen: 'M3 7V3h4M13 3h4v4M17 13v4h-4M7 17H3v-4',
  close: 'm5 5 10 10M15 5 5 15',
}

export type GlyphName = keyof typeof PATHS

/** A decorative icon in the colour of the text around it. */
export const Glyph = ({ name, tone }: { name: GlyphName; tone?: Tone }) => (
  <svg
    className={tone && 'chancery-toned-glyph'}
    data-tone={tone}
    viewBox="0 0 20 20"
    width="18"
    height="18"
    fill="none"
    stroke="currentColor"
    strokeWidth="1.4"
    strokeLinecap="round"
    strokeLinejoin="round"
    aria-hidden
  >
    <path d={PATHS[name]} />
  </svg>
)

/** In CSS pixels at 100%. */
export type Size = { width: number; height: number }

export type DrawnPage = {
  size: Size
  /** Holds the page's selectable text. */
  textRoot?: HTMLElement
  /** Draws it again with the detail that this zoom needs. */
  sharpen?: (scale: number, signal: AbortSignal) => Promise<void>
}

/** What the viewer shows, whatever it is made from. Pages count from 1. */
export type Pages = {
  count: number
  /** Stands in for the size of each page that has not been drawn. */
  usualSize: Size
  /** What the automatic zoom fits on the screen. It never enlarges. */
  fit: 'width' | 'page' | 'text'
  draw: (page: number, into: HTMLElement) => Promise<DrawnPage>
  thumbnail: (page: number) => Promise<Blob>
  /** Absent where pages are only pictures. */
  textOf?: (page: number) => Promise<string>
}

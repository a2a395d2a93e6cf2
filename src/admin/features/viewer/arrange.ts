// Where each page lies on the stage.
import type { Pages, Size } from './pages/types.ts'

export const GAP = 12
export const ZOOM_STEPS = [0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 3, 4]
export const FITS = ['auto', 'width', 'page'] as const
export const LAYOUTS = ['continuous', 'single', 'double'] as const

export type Zoom = number | (typeof FITS)[number]
export type Layout = (typeof LAYOUTS)[number]
export type Look = { zoom: Zoom; layout: Layout; rotation: number }
export type Place = Size & { page: number; top: number; left: number }
export type Arrangement = Size & { scale: number; places: Place[] }

type Scene = { pages: Pages; sizes: Map<number, Size>; page: number; look: Look; room: Size }

export const clamp = (value: number, least: number, most: number) =>
  Math.min(Math.max(value, least), most)

export const pagesPerRow = (layout: Layout) => (layout === 'double' ? 2 : 1)

function turnedSize({ pages, sizes, look }: Scene, page: number): Size {
  const { width, height } = sizes.get(page) ?? pages.usualSize
  return look.rotation % 180 === 0 ? { width, height } : { width: height, height: width }
}

function scaleOf(scene: Scene): number {
  const { pages, page, look, room } = scene
  if (typeof look.zoom === 'number') return look.zoom
  const columns = pagesPerRow(look.layout)
  // Fitting each page as it passes would change the zoom during a scroll.
  const { width, height } = turnedSize(scene, look.layout === 'single' ? page : 1)
  const toWidth = (room.width - GAP * (columns + 1)) / (width * columns)
  const fits = {
    width: toWidth,
    page: Math.min(toWidth, (room.height - GAP * 2) / height),
    // A wide table scrolls, but lines of the usual length must fit.
    text: (room.width - GAP * (columns + 1)) / (pages.usualSize.width * columns),
  }
  if (look.zoom === 'auto') return clamp(fits[pages.fit], 0.01, 1)
  return clamp(fits[look.zoom], 0.01, Math.max(...ZOOM_STEPS))
}

function rowsOf({ pages, page, look }: Scene): number[][] {
  if (look.layout === 'single') return [[page]]
  const columns = pagesPerRow(look.layout)
  return Array.from({ length: Math.ceil(pages.count / columns) }, (_, row) =>
    Array.from({ length: columns }, (_, at) => row * columns + at + 1).filter(
      (each) => each <= pages.count,
    ),
  )
}

export function arrange(scene: Scene): Arrangement {
  const scale = scaleOf(scene)
  const rows = rowsOf(scene).map((row) => {
    const boxes = row.map((page) => {
      const { width, height } = turnedSize(scene, page)
      return { page, width: Math.floor(width * scale), height: Math.floor(height * scale) }
    })
    return { boxes, width: boxes.reduce((sum, box) => sum + box.width + GAP, GAP) }
  })
  const width = rows.reduce((widest, row) => Math.max(widest, row.width), scene.room.width)
  const places: Place[] = []
  let top = GAP
  for (const row of rows) {
    // Centred on the screen, so that one wide page does not push the others aside.
    let left = Math.max(0, Math.floor((scene.room.width - row.width) / 2)) + GAP
    for (const box of row.boxes) {
      places.push({ ...box, top, left })
      left += box.width + GAP
    }
    top += Math.max(...row.boxes.map(({ height }) => height)) + GAP
  }
  return { scale, places, width, height: top }
}

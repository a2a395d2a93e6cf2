import type { TextKey } from '../../../strings.ts'
import type { SortField, View } from '../useViewSettings.ts'

export type Column = 'kind' | 'visibility' | 'status' | 'size' | 'modified'

export const HEADINGS: Record<Column | 'name', { label: TextKey; sortBy?: SortField }> = {
  name: { label: 'name', sortBy: 'name' },
  kind: { label: 'kind', sortBy: 'kind' },
  visibility: { label: 'visibility' },
  status: { label: 'explorerStatus', sortBy: 'status' },
  size: { label: 'size', sortBy: 'fileSize' },
  modified: { label: 'modified', sortBy: 'updatedAt' },
}

export type Layout = {
  shape: 'rows' | 'stacked' | 'tiles'
  /** How many items share a line. */
  across: number
  lineHeight: number
  headerHeight: number
  columns: Column[]
}

const TILE_WIDTH = 160
const NARROW = 520
const WIDE = 820

export function layoutOf(view: View, width: number): Layout {
  const plain = { across: 1, headerHeight: 0 }
  if (view === 'grid') {
    const across = Math.max(1, Math.floor(width / TILE_WIDTH))
    return { ...plain, shape: 'tiles', across, lineHeight: 196, columns: ['visibility'] }
  }
  if (width < NARROW) {
    const columns: Column[] = view === 'list' ? ['visibility'] : ['visibility', 'size', 'modified']
    return { ...plain, shape: 'stacked', lineHeight: 64, columns }
  }
  const rows = { shape: 'rows', across: 1, headerHeight: 36 } as const
  if (view === 'list') return { ...rows, lineHeight: 46, columns: ['visibility', 'modified'] }
  const more: Column[] = width < WIDE ? [] : ['kind', 'status']
  return { ...rows, lineHeight: 34, columns: ['visibility', ...more, 'size', 'modified'] }
}

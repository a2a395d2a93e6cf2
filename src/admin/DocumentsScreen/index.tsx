'use client'
import { useSearchParams } from 'next/navigation.js'

import { FolderScreen } from '../FolderScreen/index.tsx'
import { ItemScreen } from '../ItemScreen/index.tsx'

export function DocumentsScreen() {
  const query = useSearchParams()
  const [item, parent] = [query.get('item'), query.get('parent') || undefined]
  return item ? (
    <ItemScreen key={item} id={item} linkKey={query.get('key') ?? undefined} />
  ) : (
    <FolderScreen key={parent} parent={parent} page={1} />
  )
}

'use client'
import { useSearchParams } from 'next/navigation.js'

import { Explorer } from '../features/explorer/Explorer.tsx'
import { TABS } from '../features/explorer/useNavigation.ts'
import { ItemScreen } from '../features/nodePage/NodeScreen.tsx'

export function DocumentsScreen() {
  const query = useSearchParams()
  const item = query.get('item')
  if (item) return <ItemScreen key={item} id={item} linkKey={query.get('key') ?? undefined} />
  const tab = TABS.find((each) => each === query.get('tab')) ?? 'all'
  return <Explorer parent={query.get('parent') || undefined} tab={tab} />
}

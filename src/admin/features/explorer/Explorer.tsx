import './Explorer.css'

import { Placeholder, useAddress, useText } from '../../ui/index.ts'
import { Folder } from './Folder.tsx'
import { FolderTree } from './FolderTree.tsx'
import { useDragging } from './useDragging.ts'
import { type Listed, useFirstPage } from './useListing.ts'
import { TABS, useNavigation } from './useNavigation.ts'
import { useTreeChanges } from './useTreeChanges.ts'
import { sortOf, useViewSettings } from './useViewSettings.ts'

function Workspace({ listed }: { listed: Listed }) {
  const text = useText()
  const { open } = useNavigation()
  const changes = useTreeChanges()
  const dragging = useDragging(changes)
  const path = useFirstPage(listed).data?.breadcrumbs.map(({ id }) => id) ?? []

  return (
    <div className="chancery-explorer">
      <nav className="chancery-explorer__tree" aria-label={text('explorerTree')}>
        <FolderTree
          label={text('explorerTree')}
          selected={path}
          revealed={path.slice(0, -1)}
          onChoose={open}
          rowProps={(node) => dragging.targetProps({ area: 'tree', node })}
        />
      </nav>
      <div className="chancery-explorer__main">
        <Folder key={listed.parent} {...{ listed, changes, dragging }} />
      </div>
      {changes.dialog}
    </div>
  )
}

export function Explorer() {
  const text = useText()
  const { query, oneOf } = useAddress()
  const settings = useViewSettings()
  if (settings.isPending) return <Placeholder message={text('loading')} />
  const parent = query.get('parent') || undefined
  return <Workspace listed={{ parent, tab: oneOf('tab', TABS) ?? 'all', sort: sortOf(settings) }} />
}

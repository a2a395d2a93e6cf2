import './Explorer.css'

import { useState } from 'react'

import type { Breadcrumb, Id } from '../../../core/types.ts'
import { FolderTree } from './tree/FolderTree.tsx'
import { Placeholder } from '../../ui/Placeholder.tsx'
import { useText } from '../../ui/useText.ts'
import { Folder } from './Folder.tsx'
import { useChanges } from './useChanges.ts'
import { useDragging } from './useDragging.ts'
import { useFavourites } from './useFavourites.ts'
import { type Tab, useNavigation } from './useNavigation.ts'
import { useRounds } from './useRounds.ts'
import { useViewSettings } from './useViewSettings.ts'

export function Explorer({ parent, tab }: { parent: Id | undefined; tab: Tab }) {
  const text = useText()
  const { open } = useNavigation()
  const { round, refresh } = useRounds()
  const [settings, changeSettings] = useViewSettings()
  const [trail, setTrail] = useState<Breadcrumb[]>([])
  const changes = useChanges(refresh)
  const dragging = useDragging(changes)
  const favourites = useFavourites()

  return (
    <div className="chancery-explorer">
      <nav className="chancery-explorer__tree" aria-label={text('explorerTree')}>
        <FolderTree
          label={text('explorerTree')}
          current={parent}
          revealed={trail.slice(0, -1).map(({ id }) => id)}
          round={round}
          onChoose={open}
          rowProps={(item) => dragging.targetProps({ area: 'tree', item })}
        />
      </nav>
      <div className="chancery-explorer__main">
        {settings ? (
          <Folder
            key={parent}
            {...{
              parent,
              tab,
              round,
              refresh,
              settings,
              changeSettings,
              changes,
              dragging,
              favourites,
            }}
            onArrived={setTrail}
          />
        ) : (
          <Placeholder message={text('loading')} />
        )}
      </div>
      {changes.dialog}
    </div>
  )
}

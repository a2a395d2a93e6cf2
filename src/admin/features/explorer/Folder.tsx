import { useState } from 'react'

import type { NodeDoc } from '../../../core/types.ts'
import { IfOn } from '../../api/index.ts'
import { Problem, SECONDARY, Tabs, useStartChange, useText } from '../../ui/index.ts'
import { FollowButton } from '../following/index.ts'
import { NodeHeading } from '../nodes/index.ts'
import { NotLoaded } from '../requests/index.ts'
import { ShareButton } from '../sharing/index.ts'
import { UploadButton, UploadZone } from '../upload/index.ts'
import { useExplorerActions } from './actions.tsx'
import { MOST_SELECTED } from './allowed.ts'
import { Contents } from './contents/Contents.tsx'
import { NewMenu } from './NewMenu.tsx'
import { useFolder } from './queries.ts'
import { SelectionBar } from './SelectionBar.tsx'
import { SidePanel } from './SidePanel.tsx'
import type { Dragging } from './useDragging.ts'
import { type Listed, useListing } from './useListing.ts'
import { TABS, useNavigation } from './useNavigation.ts'
import { useSelection } from './useSelection.ts'
import type { TreeChanges } from './useTreeChanges.ts'
import { useViewSettings } from './useViewSettings.ts'
import { ViewControls } from './ViewControls.tsx'

type Props = { listed: Listed; changes: TreeChanges; dragging: Dragging }

/** The index of the node last opened from each listing, so that Back returns to it. */
const lastOpened = new Map<string, number | undefined>()

export function Folder({ listed, changes, dragging }: Props) {
  const { parent, tab, sort } = listed
  const text = useText()
  const start = useStartChange()
  const { browse } = useNavigation()
  const { showsPanel } = useViewSettings()
  const listingKey = [parent, tab, sort].join()
  const listing = useListing(listed)
  const { breadcrumbs: trail = [], canCreate, totalDocs: total = 0 } = listing.first.data ?? {}
  const here = trail.at(-1)
  const folder = useFolder(here?.id)
  const selection = useSelection(listing, lastOpened.get(listingKey))
  const actions = useExplorerActions({
    ...{ trail, folder, changes },
    onRemoved: selection.clear,
    onOpening: (node) => lastOpened.set(listingKey, listing.indexOf(node)),
  })

  const [selectedIn, setSelectedIn] = useState(listingKey)
  if (selectedIn !== listingKey) {
    setSelectedIn(listingKey)
    selection.reset()
  }

  if (!listing.first.data) return <NotLoaded node={parent} query={listing.first} />

  const uploadsTo = canCreate ? here : undefined
  const whenEmpty = text(tab !== 'all' ? 'explorerEmptyTab' : here ? 'emptyParent' : 'emptyRoot')
  // A first reordering numbers the siblings too, which a huge folder could not afford.
  const mayReorder = !sort && tab === 'all' && canCreate && total <= MOST_SELECTED
  const reorder = (moved: NodeDoc[], index: number) =>
    start(async () => changes.reorder(moved, index, await listing.between(0, total - 1)))

  return (
    <>
      <NodeHeading title={here?.name} ancestors={trail.slice(0, -1)}>
        {here && (
          <IfOn part="following">
            <FollowButton node={here} look={SECONDARY} />
          </IfOn>
        )}
        {folder && <ShareButton node={folder} />}
        {canCreate && <NewMenu parent={here} onSkipped={changes.reportSkipped} />}
        {uploadsTo && <UploadButton parent={uploadsTo} />}
      </NodeHeading>
      <Tabs
        label={text('explorerTabs')}
        values={TABS}
        labelOf={(each) => text(each === 'all' ? 'explorerAll' : `visibility_${each}`)}
        value={tab}
        onChange={(wanted) => browse(parent, wanted)}
        beside={<ViewControls />}
      >
        {listing.error && (
          <Problem message={text('explorerStale', { reason: listing.error.message })} />
        )}
        <SelectionBar {...{ total, selection, actions }} />
        <div className="chancery-explorer__body">
          <div className="chancery-explorer__contents">
            <UploadZone parent={uploadsTo}>
              <Contents
                key={listingKey}
                {...{ listing, total, whenEmpty, selection, actions, dragging }}
                reorder={mayReorder ? reorder : undefined}
                goUp={() => here && browse(trail.at(-2)?.id)}
              />
            </UploadZone>
          </div>
          {showsPanel && <SidePanel selected={selection.nodes} folder={folder} />}
        </div>
      </Tabs>
      {actions.dialog}
    </>
  )
}

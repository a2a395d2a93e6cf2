import { useCallback, useEffect, useState } from 'react'

import type { Breadcrumb, Id } from '../../../core/types.ts'
import { Contents } from './contents/Contents.tsx'
import { ErrorBanner } from '../../ui/ErrorBanner.tsx'
import { FollowButton } from '../following/FollowButton.tsx'
import { NotLoaded } from '../requests/NotLoaded.tsx'
import { IfOn } from '../../api/IfOn.tsx'
import { ScreenHeader } from '../nodes/NodeHeading.tsx'
import { ShareButton } from '../sharing/ShareButton.tsx'
import { SECONDARY } from '../../ui/buttonLook.ts'
import { useText } from '../../ui/useText.ts'
import { UploadButton, UploadZone } from '../upload/UploadZone.tsx'
import { NewMenu } from './NewMenu.tsx'
import { SelectionBar } from './SelectionBar.tsx'
import { SidePanel } from './SidePanel.tsx'
import { type Task, Tasks } from './Tasks.tsx'
import { Toolbar } from './Toolbar.tsx'
import type { Changes } from './useChanges.ts'
import { useCommands } from './useCommands.ts'
import type { Dragging } from './useDragging.ts'
import type { Favourites } from './useFavourites.ts'
import { useFolderNode } from './useFolderNode.ts'
import { useListing } from './useListing.ts'
import { type Tab, useNavigation } from './useNavigation.ts'
import { useSelection } from './useSelection.ts'
import { type ChangeSettings, sortOf, type ViewSettings } from './useViewSettings.ts'

type Props = {
  parent: Id | undefined
  tab: Tab
  round: number
  refresh: () => void
  settings: ViewSettings
  changeSettings: ChangeSettings
  changes: Changes
  dragging: Dragging
  favourites: Favourites
  onArrived: (trail: Breadcrumb[]) => void
}

/** The index of the item last opened from each listing, so that Back returns to it. */
const lastOpened = new Map<string, number>()

export function Folder(props: Props) {
  const {
    parent,
    tab,
    round,
    refresh,
    settings,
    changeSettings,
    changes,
    dragging,
    favourites,
    onArrived,
  } = props
  const text = useText()
  const { browse } = useNavigation()
  const sort = sortOf(settings)
  const listingKey = [parent, tab, sort].join()
  const listing = useListing({ parent, tab, sort }, round)
  const { head, error, isRefused } = listing
  const here = head?.breadcrumbs.at(-1)
  const folder = useFolderNode(isRefused ? undefined : here?.id, round)
  const selection = useSelection(listing, lastOpened.get(listingKey))
  const [task, start] = useState<Task>()
  const endTask = useCallback(() => start(undefined), [])
  const { commands, reorder } = useCommands({
    ...{ listing, selection, changes, start },
    isInCustomOrder: !sort && tab === 'all',
    onLeaving: (index) => lastOpened.set(listingKey, index),
  })

  const [selectedIn, setSelectedIn] = useState(listingKey)
  if (selectedIn !== listingKey) {
    setSelectedIn(listingKey)
    selection.reset()
  }

  useEffect(() => {
    if (head) onArrived(head.breadcrumbs)
  }, [head, onArrived])

  if (!head || isRefused) {
    const retry = () => {
      listing.forgetError()
      refresh()
    }
    return <NotLoaded node={parent} error={error} onRetry={retry} />
  }

  const { breadcrumbs: trail, canCreate, totalDocs: total } = head
  const uploadsTo = canCreate ? here : undefined
  const whenEmpty = text(tab !== 'all' ? 'explorerEmptyTab' : here ? 'emptyParent' : 'emptyRoot')
  return (
    <>
      <ScreenHeader title={here?.name} ancestors={trail.slice(0, -1)}>
        {here && (
          <IfOn part="following">
            <FollowButton node={here} look={SECONDARY} />
          </IfOn>
        )}
        {folder && <ShareButton node={folder} onChanged={refresh} />}
        {canCreate && <NewMenu parent={here} start={start} />}
        {uploadsTo && <UploadButton parent={uploadsTo} onUploaded={refresh} />}
      </ScreenHeader>
      <Toolbar
        tab={tab}
        onTab={(wanted) => browse(parent, wanted)}
        settings={settings}
        onChange={changeSettings}
      />
      {error && <ErrorBanner message={text('explorerStale', { reason: error.message })} />}
      <SelectionBar {...{ total, selection, favourites, start, refresh }} trash={commands.trash} />
      <div className="chancery-explorer__body">
        <div className="chancery-explorer__contents">
          <UploadZone parent={uploadsTo} onUploaded={refresh}>
            <Contents
              key={listingKey}
              {...{ listing, total, whenEmpty, selection, commands, reorder }}
              {...{ dragging, favourites, settings, changeSettings, refresh }}
            />
          </UploadZone>
        </div>
        {settings.showsPanel && (
          <SidePanel selected={selection.items} folder={folder} onChanged={refresh} />
        )}
      </div>
      {task && (
        <Tasks
          {...{ task, trail, folder, changes, refresh }}
          onMoved={selection.clear}
          close={endTask}
        />
      )}
    </>
  )
}

'use client'
import './NodeScreen.css'

import { Banner, Button } from '@payloadcms/ui'
import { useSearchParams } from 'next/navigation.js'
import { useCallback, useState } from 'react'

import type { Id } from '../../../core/types.ts'
import { CopyLinkButton } from '../nodes/CopyLinkButton.tsx'
import { DetailsPanel } from '../details/DetailsPanel.tsx'
import { DownloadButton } from '../nodes/DownloadButton.tsx'
import { FollowButton } from '../following/FollowButton.tsx'
import { LockedItem } from '../requests/LockedNode.tsx'
import { NotLoaded } from '../requests/NotLoaded.tsx'
import { IfOn } from '../../api/IfOn.tsx'
import { ConfirmationBar } from '../acknowledgements/ConfirmationBar.tsx'
import { ReadingActions } from '../acknowledgements/AcknowledgementButtons.tsx'
import { RequestAccess } from '../requests/RequestAccess.tsx'
import { ScreenHeader } from '../nodes/NodeHeading.tsx'
import { ShareButton } from '../sharing/ShareButton.tsx'
import { PRIMARY, SECONDARY } from '../../ui/buttonLook.ts'
import { holdsFolders } from '../../api/kinds.ts'
import { useApi } from '../nodes/queries.ts'
import { useFormats } from '../../ui/useFormats.ts'
import { useLinks } from '../../api/useLinks.ts'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useText } from '../../ui/useText.ts'
import { OnShown } from '../viewer/OnShown.ts'
import { ItemContent } from './NodeContent.tsx'
import { loadItem } from './queries.ts'

export function ItemScreen({ id, linkKey }: { id: Id; linkKey: string | undefined }) {
  const api = useApi()
  const text = useText()
  const format = useFormats()
  const links = useLinks()
  const version = Number(useSearchParams().get('version')) || undefined
  const { data, error, reload } = useLoaded(
    useCallback(() => loadItem(api, id, linkKey), [api, id, linkKey]),
  )
  const [shownVersion, setShownVersion] = useState<number | null>(null)
  if (!data) return <NotLoaded node={id} error={error} onRetry={reload} />
  if (data.stub) return <LockedItem id={id} name={data.stub.name} linkKey={linkKey} />

  const { node, key, link, ancestors, hasChildren, pending } = data
  // Those who share have it for good, whatever else they were granted.
  const endings = node.abilities.share ? [] : data.endings
  const oldVersion = version === node.version ? undefined : version
  return (
    <>
      <ScreenHeader title={node.name} ancestors={ancestors}>
        <DownloadButton node={node} version={oldVersion} look={PRIMARY} />
        <ShareButton node={node} onChanged={reload} />
        {(holdsFolders(node.kind) || hasChildren) && (
          <Button
            {...(holdsFolders(node.kind) ? PRIMARY : SECONDARY)}
            margin={false}
            el="link"
            to={links.documents({ parent: id })}
          >
            {text('showContents')}
          </Button>
        )}
        <CopyLinkButton node={node} link={link} look={SECONDARY} />
        <IfOn part="following">
          <FollowButton node={node} look={SECONDARY} />
        </IfOn>
        <IfOn part="acknowledgements">
          <ReadingActions node={node} look={SECONDARY} />
        </IfOn>
        {(endings.length > 0 || !node.abilities.manage) && (
          <RequestAccess
            item={node}
            linkKey={key}
            pending={pending}
            label={text(endings.length > 0 ? 'requestAgain' : 'requestMore')}
            look={SECONDARY}
            onAsked={reload}
          />
        )}
      </ScreenHeader>
      {endings.map(({ level, expiresAt }, index) => (
        <Banner key={index}>
          {text('accessEnds', { level: text(`level_${level}`), time: format.time(expiresAt) })}
        </Banner>
      ))}
      {!holdsFolders(node.kind) && (
        <IfOn part="acknowledgements">
          <ConfirmationBar
            node={node}
            showsOldVersion={oldVersion !== undefined}
            wasShown={shownVersion === node.version}
            onOutdated={reload}
          />
        </IfOn>
      )}
      <div className="chancery-item">
        {!holdsFolders(node.kind) && (
          <OnShown value={setShownVersion}>
            <ItemContent node={node} oldVersion={oldVersion} onChanged={reload} />
          </OnShown>
        )}
        <div className="chancery-item__details">
          <DetailsPanel node={node} onChanged={reload} />
        </div>
      </div>
    </>
  )
}

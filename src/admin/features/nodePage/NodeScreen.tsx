import './NodeScreen.css'

import { Banner } from '@payloadcms/ui'
import { useSearchParams } from 'next/navigation.js'
import { useState } from 'react'

import type { Id } from '../../../core/types.ts'
import { holdsFolders } from '../../../core/vocabulary.ts'
import { IfOn, useLinks } from '../../api/index.ts'
import { Button, PRIMARY, SECONDARY, useFormats, useText } from '../../ui/index.ts'
import { AcknowledgementButtons, ConfirmationBar } from '../acknowledgements/index.ts'
import { DetailsPanel } from '../details/index.ts'
import { FollowButton } from '../following/index.ts'
import { DownloadButton, NodeHeading, useCopyLink } from '../nodes/index.ts'
import { LockedNode, NotLoaded, RequestAccess } from '../requests/index.ts'
import { ShareButton } from '../sharing/index.ts'
import { OnShown } from '../viewer/index.ts'
import { NodeContent } from './NodeContent.tsx'
import { useNodePage } from './queries.ts'

export function NodeScreen({ id, linkKey }: { id: Id; linkKey: string | undefined }) {
  const copyLink = useCopyLink()
  const text = useText()
  const format = useFormats()
  const links = useLinks()
  const version = Number(useSearchParams().get('version')) || undefined
  const query = useNodePage(id, linkKey)
  const { data } = query
  const [shownVersion, setShownVersion] = useState<number | null>(null)
  if (!data) return <NotLoaded node={id} query={query} />
  if (data.stub) return <LockedNode id={id} name={data.stub.name} linkKey={linkKey} />

  const { node, key, link, ancestors, hasChildren, isPending } = data
  // Those who share have it for good, whatever else they were granted.
  const endings = node.abilities.share ? [] : data.endings
  const oldVersion = version === node.version ? undefined : version
  return (
    <>
      <NodeHeading title={node.name} ancestors={ancestors}>
        <DownloadButton node={node} version={oldVersion} look={PRIMARY} />
        <ShareButton node={node} />
        {(holdsFolders(node.kind) || hasChildren) && (
          <Button
            {...(holdsFolders(node.kind) ? PRIMARY : SECONDARY)}
            to={links.documents({ parent: id })}
          >
            {text('showContents')}
          </Button>
        )}
        <Button {...SECONDARY} onClick={() => void copyLink(link)}>
          {text('copyLink')}
        </Button>
        <IfOn part="following">
          <FollowButton node={node} look={SECONDARY} />
        </IfOn>
        <IfOn part="acknowledgements">
          <AcknowledgementButtons node={node} look={SECONDARY} />
        </IfOn>
        {(endings.length > 0 || !node.abilities.manage) && (
          <RequestAccess
            node={node}
            linkKey={key}
            isPending={isPending}
            label={text(endings.length > 0 ? 'requestAgain' : 'requestMore')}
            look={SECONDARY}
          />
        )}
      </NodeHeading>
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
          />
        </IfOn>
      )}
      <div className="chancery-item">
        {!holdsFolders(node.kind) && (
          <OnShown value={setShownVersion}>
            <NodeContent node={node} oldVersion={oldVersion} />
          </OnShown>
        )}
        <div className="chancery-item__details">
          <DetailsPanel node={node} />
        </div>
      </div>
    </>
  )
}

import { useState } from 'react'

import { Placeholder, useText } from '../../ui/index.ts'
import type { ShownFile } from './usePages.ts'

/** Sound and film have no rendition, so playing one is downloading it. */
export function Player({ file: { name, fileType, mayDownload, address } }: { file: ShownFile }) {
  const text = useText()
  const [hasFailed, setHasFailed] = useState(false)
  if (!mayDownload) return <Placeholder message={text('viewerMediaNeedsDownload')} />
  if (hasFailed) return <Placeholder message={text('viewerCannotPlay')} isError />
  const Media = fileType?.startsWith('audio/') ? 'audio' : 'video'
  return (
    <div className="chancery-player">
      <Media
        controls
        preload="metadata"
        aria-label={name}
        src={address('download')}
        onError={() => setHasFailed(true)}
      />
    </div>
  )
}

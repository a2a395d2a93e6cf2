import { useState } from 'react'

import { Placeholder } from '../../ui/Placeholder.tsx'
import { useText } from '../../ui/useText.ts'
import type { Subject } from './usePages.ts'

/** Sound and film have no rendition, so playing one is downloading it. */
export function Player({
  subject: { name, fileType, mayDownload, address },
}: {
  subject: Subject
}) {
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

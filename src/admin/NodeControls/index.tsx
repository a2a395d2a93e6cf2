'use client'
import { Button } from '@payloadcms/ui'

import type { NodeDoc } from '../../core/types.ts'
import { DownloadButton } from '../DownloadButton/index.tsx'
import { SECONDARY } from '../shared/buttonLook.ts'
import { useLinks } from '../shared/useLinks.ts'
import { useSavedDoc } from '../shared/useSavedDoc.ts'
import { useText } from '../shared/useText.ts'

export function NodeControls() {
  const text = useText()
  const links = useLinks()
  const node = useSavedDoc<NodeDoc>()
  if (!node || node.deletedAt) return null
  return (
    <>
      <Button {...SECONDARY} margin={false} el="link" to={links.documents({ item: node.id })}>
        {text('openItem')}
      </Button>
      <DownloadButton node={node} look={SECONDARY} />
    </>
  )
}

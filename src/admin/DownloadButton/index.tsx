import { Button } from '@payloadcms/ui'

import type { NodeDoc } from '../../core/types.ts'
import type { ButtonLook } from '../shared/buttonLook.ts'
import { useApi } from '../shared/useApi.ts'
import { useText } from '../shared/useText.ts'

export function DownloadButton({ node, look }: { node: NodeDoc; look: ButtonLook }) {
  const api = useApi()
  const text = useText()
  if (node.kind !== 'document' || !node.abilities.download || node.deletedAt) return null
  return (
    <Button
      {...look}
      margin={false}
      el="anchor"
      url={api.downloadUrl(node.id)}
      // Without it, a refusal would replace the page with JSON.
      extraButtonProps={{ download: '' }}
    >
      {text('download')}
    </Button>
  )
}

import { Button } from '@payloadcms/ui'

import type { NodeDoc } from '../../core/types.ts'
import type { ButtonLook } from '../shared/buttonLook.ts'
import { withQuery } from '../shared/http.ts'
import { useApi } from '../shared/useApi.ts'
import { useText } from '../shared/useText.ts'

/** Without `version`, it gives the current file. */
type Props = { node: NodeDoc; version?: number; look: ButtonLook }

export function DownloadButton({ node, version, look }: Props) {
  const api = useApi()
  const text = useText()
  if (node.kind !== 'document' || !node.abilities.download || node.deletedAt) return null
  return (
    <Button
      {...look}
      margin={false}
      el="anchor"
      url={withQuery(api.downloadUrl(node.id), { version })}
      // Without it, a refusal would replace the page with JSON.
      extraButtonProps={{ download: '' }}
    >
      {text('download')}
    </Button>
  )
}

import { Button } from '@payloadcms/ui'

import type { NodeDoc } from '../../../core/types.ts'
import type { ButtonLook } from '../../ui/buttonLook.ts'
import { useText } from '../../ui/useText.ts'
import { useCopyLink } from './useCopyLink.ts'

type Props = { node: NodeDoc; link?: string; look: ButtonLook }

export function CopyLinkButton({ node, link, look }: Props) {
  const text = useText()
  const copyLink = useCopyLink()
  return (
    <Button {...look} margin={false} onClick={() => copyLink(node.id, link)}>
      {text('copyLink')}
    </Button>
  )
}

import { Button, toast } from '@payloadcms/ui'

import type { NodeDoc } from '../../core/types.ts'
import { usePanel } from '../PanelProvider/index.tsx'
import type { ButtonLook } from '../shared/buttonLook.ts'
import { reasonOf } from '../shared/http.ts'
import { useApi } from '../shared/useApi.ts'
import { useLinks } from '../shared/useLinks.ts'
import { useText } from '../shared/useText.ts'

const TIME_TO_COPY_MS = 30_000

/** Pass `link` where it is known, since fetching it records a view. */
type Props = { node: NodeDoc; link?: string; look: ButtonLook }

/** What anyone who can view an item may do with it. */
export function ItemActions({ node, link, look }: Props) {
  const api = useApi()
  const text = useText()
  const links = useLinks()
  const { slugs } = usePanel()

  async function copyLink() {
    const { href } = new URL(link ?? (await api.open(node.id)).link, location.href)
    try {
      await navigator.clipboard.writeText(href)
      toast.success(text('linkCopied'))
    } catch {
      // A site on plain HTTP has no clipboard.
      toast.info(text('copyByHand'), { description: href, duration: TIME_TO_COPY_MS })
    }
  }

  return (
    <>
      <Button
        {...look}
        margin={false}
        onClick={() => void copyLink().catch((error) => toast.error(reasonOf(error)))}
      >
        {text('copyLink')}
      </Button>
      <Button {...look} margin={false} el="link" to={links.record(slugs.nodes, node.id)}>
        {text(node.abilities.edit ? 'edit' : 'details')}
      </Button>
    </>
  )
}

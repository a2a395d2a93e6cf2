import { toast } from '@payloadcms/ui'

import type { Id } from '../../../core/types.ts'
import { showFailure } from '../../ui/showFailure.ts'
import { useApi } from './queries.ts'
import { useText } from '../../ui/useText.ts'

const TIME_TO_COPY_MS = 30_000

/** Pass `link` where it is known, since fetching it records a view. */
export function useCopyLink() {
  const api = useApi()
  const text = useText()

  async function copy(id: Id, link: string | undefined) {
    const { href } = new URL(link ?? (await api.open(id)).link, location.href)
    try {
      await navigator.clipboard.writeText(href)
      toast.success(text('linkCopied'))
    } catch {
      // A site on plain HTTP has no clipboard.
      toast.info(text('copyByHand'), { description: href, duration: TIME_TO_COPY_MS })
    }
  }

  return (id: Id, link?: string) => void copy(id, link).catch(showFailure)
}

import { toast } from '@payloadcms/ui'

import type { TextKey } from '../../strings.ts'
import { useText } from '../../ui/index.ts'

const TIME_TO_COPY_MS = 30_000

export function useCopyLink(whenRefused: TextKey = 'copyByHand') {
  const text = useText()
  return async (link: string) => {
    const { href } = new URL(link, location.href)
    try {
      await navigator.clipboard.writeText(href)
      toast.success(text('linkCopied'))
    } catch {
      // A site on plain HTTP has no clipboard.
      toast.info(text(whenRefused), { description: href, duration: TIME_TO_COPY_MS })
    }
  }
}

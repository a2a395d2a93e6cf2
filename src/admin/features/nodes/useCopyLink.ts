import { toast } from '@payloadcms/ui'

import { useText } from '../../ui/index.ts'

const TIME_TO_COPY_MS = 30_000

export function useCopyLink() {
  const text = useText()
  return async (link: string) => {
    const { href } = new URL(link, location.href)
    try {
      await navigator.clipboard.writeText(href)
      toast.success(text('linkCopied'))
    } catch {
      // A site on plain HTTP has no clipboard.
      toast.info(text('copyByHand'), { description: href, duration: TIME_TO_COPY_MS })
    }
  }
}

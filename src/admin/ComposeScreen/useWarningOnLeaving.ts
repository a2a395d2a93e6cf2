import { useEffect } from 'react'

import { useText } from '../shared/useText.ts'

/** The panel's own links do not unload the page, so the browser would not ask before them. */
export function useWarningOnLeaving(hasChanges: boolean): void {
  const text = useText()
  useEffect(() => {
    if (!hasChanges) return
    const listening = new AbortController()
    const { signal } = listening

    function askBeforeLink(event: MouseEvent) {
      const link = event.target instanceof Element && event.target.closest('a')
      if (!link || link.target || link.isContentEditable || link.href === location.href) return
      if (event.ctrlKey || event.metaKey || event.shiftKey || confirm(text('composeLeave'))) return
      event.preventDefault()
      event.stopPropagation()
    }

    addEventListener('click', askBeforeLink, { capture: true, signal })
    addEventListener('beforeunload', (event) => event.preventDefault(), { signal })
    return () => listening.abort()
  }, [hasChanges, text])
}

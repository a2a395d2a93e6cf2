import { useEffect } from 'react'

import { useText } from '../../ui/index.ts'

/** Not every browser has `navigation`, and nor have TypeScript's types. */
const navigationOf = (scope: object & { navigation?: EventTarget }) => scope.navigation

/** The panel's links, its search box and Back do not unload the page, so the browser would not ask. */
export function useWarningOnLeaving(hasChanges: boolean): void {
  const text = useText()
  useEffect(() => {
    if (!hasChanges) return
    const listening = new AbortController()
    const { signal } = listening

    function ask(event: Event) {
      if (confirm(text('composeLeave'))) return
      event.preventDefault()
      event.stopPropagation()
    }

    function askBeforeLink(event: MouseEvent) {
      const link = event.target instanceof Element && event.target.closest('a')
      if (!link || link.target || link.isContentEditable || link.href === location.href) return
      if (!event.ctrlKey && !event.metaKey && !event.shiftKey) ask(event)
    }

    function askBeforeSearch(event: Event) {
      if (event.target instanceof Element && event.target.role === 'search') ask(event)
    }

    function askBeforeBack(event: Event & { navigationType?: string }) {
      if (event.navigationType === 'traverse' && event.cancelable) ask(event)
    }

    addEventListener('click', askBeforeLink, { capture: true, signal })
    addEventListener('submit', askBeforeSearch, { capture: true, signal })
    navigationOf(window)?.addEventListener('navigate', askBeforeBack, { signal })
    addEventListener('beforeunload', (event) => event.preventDefault(), { signal })
    return () => listening.abort()
  }, [hasChanges, text])
}

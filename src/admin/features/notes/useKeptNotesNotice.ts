import { toast, useAuth } from '@payloadcms/ui'
import { useRouter } from 'next/navigation.js'
import { useEffect, useRef } from 'react'

import { useLinks } from '../../api/index.ts'
import { useText } from '../../ui/index.ts'
import { keptNotes } from './keptNotes.ts'

const TIME_TO_READ_MS = 30_000

/** Says, on signing out and on signing in, that this browser holds text which the server lacks. */
export function useKeptNotesNotice(): void {
  const text = useText()
  const links = useLinks()
  const router = useRouter()
  const user = useAuth().user?.id
  const previous = useRef(user)

  useEffect(() => {
    const before = previous.current
    previous.current = user
    if (before === user) return
    const count = before === undefined ? 0 : keptNotes(before).length
    if (count > 0) toast.warning(text('noteLeftBehind', { count }), { duration: TIME_TO_READ_MS })
    for (const item of user === undefined ? [] : keptNotes(user)) {
      toast.warning(text('noteWaiting'), {
        duration: TIME_TO_READ_MS,
        action: { label: text('noteOpen'), onClick: () => router.push(links.documents({ item })) },
      })
    }
  }, [links, router, text, user])
}

import { useAuth } from '@payloadcms/ui'
import { use, useEffect, useState, useSyncExternalStore } from 'react'

import type { NodeDoc } from '../../../core/types.ts'
import { useRest } from '../../api/index.ts'
import { Autosave, type Note } from './Autosave.ts'
import { keptText } from './keptText.ts'
import { KeptTextKey } from './KeptTextKey.ts'
import { useSignedInUser } from './SignedInUser.tsx'

export function useAutosave(node: NodeDoc) {
  const { collection, get, send } = useRest()
  const userId = useAuth().user?.id
  const signedIn = useSignedInUser()
  const key = use(KeptTextKey)
  const [autosave] = useState(() => {
    const address = (draft?: true) => collection('nodes', [node.id], { draft })
    const patch = async (url: string, body: object) =>
      (await send<{ doc: Note }>('PATCH', url, body)).doc
    return new Autosave(
      node,
      {
        isReachable: () => navigator.onLine && signedIn.current === userId,
        read: () => get<Note>(address()),
        saveDraft: (content, baseRevision) => patch(address(true), { content, baseRevision }),
        saveVersion: (content, baseRevision) =>
          patch(address(), { content, draftContent: null, baseRevision }),
      },
      keptText(userId, node.id, key),
    )
  })
  const writing = useSyncExternalStore(autosave.subscribe, autosave.current)

  useEffect(() => autosave.receive(node), [autosave, node])

  useEffect(() => {
    autosave.saveDraft()
    addEventListener('online', autosave.saveDraft)
    return () => removeEventListener('online', autosave.saveDraft)
  }, [autosave])

  useEffect(() => {
    if (!writing.isAtRisk) return
    const warn = (event: Event) => event.preventDefault()
    addEventListener('beforeunload', warn)
    return () => removeEventListener('beforeunload', warn)
  }, [writing.isAtRisk])

  return { autosave, writing }
}

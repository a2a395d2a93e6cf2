import { useAuth } from '@payloadcms/ui'
import { createContext, type ReactNode, type RefObject, use, useLayoutEffect, useRef } from 'react'

import type { Id } from '../../../core/types.ts'

const UserContext = createContext<RefObject<Id | undefined>>({ current: undefined })

/** Tells work that outlasts its page who is signed in by now. It must sit above every page. */
export function SignedInUser({ children }: { children: ReactNode }) {
  const id = useAuth().user?.id
  const user = useRef(id)
  useLayoutEffect(() => void (user.current = id), [id])
  return <UserContext value={user}>{children}</UserContext>
}

export const useSignedInUser = () => use(UserContext)

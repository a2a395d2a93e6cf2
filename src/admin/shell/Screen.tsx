'use client'
import type { ReactNode } from 'react'

import { Heading } from '../ui/Heading.tsx'
import { Placeholder } from '../ui/Placeholder.tsx'
import { useStanding } from '../api/useOwnRights.ts'
import { useText } from '../ui/useText.ts'

/** Spares the panel's other users a page of refusals. The server checks each request for itself. */
export function MembersOnly({ title, children }: { title: string; children: ReactNode }) {
  const text = useText()
  if (useStanding().isMember) return children
  return (
    <>
      <Heading title={title} />
      <Placeholder message={text('membersOnly')} />
    </>
  )
}

import type { ReactNode } from 'react'

import { Heading } from '../../ui/Heading.tsx'
import { Placeholder } from '../../ui/Placeholder.tsx'
import { useStanding } from '../../api/useOwnRights.ts'
import { useText } from '../../ui/useText.ts'

/** Spares everyone else a page of refusals. The server checks each request for itself. */
export function SendersOnly({ title, children }: { title: string; children: ReactNode }) {
  const text = useText()
  if (useStanding().canSendCampaigns) return children
  return (
    <>
      <Heading title={title} />
      <Placeholder message={text('composeNotAllowed')} />
    </>
  )
}

import type { ReactNode } from 'react'

import { Heading } from '../Heading/index.tsx'
import { Placeholder } from '../Placeholder/index.tsx'
import { useStanding } from '../shared/useStanding.ts'
import { useText } from '../shared/useText.ts'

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

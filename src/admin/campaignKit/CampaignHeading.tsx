import type { ReactNode } from 'react'

import { Heading } from '../Heading/index.tsx'
import { useLinks } from '../shared/useLinks.ts'
import { useText } from '../shared/useText.ts'

export function CampaignHeading({ title, children }: { title: string; children?: ReactNode }) {
  const trail = [{ name: useText()('campaigns'), href: useLinks().view('campaigns') }]
  return (
    <Heading title={title} trail={trail}>
      {children}
    </Heading>
  )
}

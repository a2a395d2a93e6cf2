import type { ReactNode } from 'react'

import { Heading } from '../../ui/Heading.tsx'
import { useLinks } from '../../api/useLinks.ts'
import { useText } from '../../ui/useText.ts'

export function CampaignHeading({ title, children }: { title: string; children?: ReactNode }) {
  const trail = [{ name: useText()('campaigns'), href: useLinks().view('campaigns') }]
  return (
    <Heading title={title} trail={trail}>
      {children}
    </Heading>
  )
}

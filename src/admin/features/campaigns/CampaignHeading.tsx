import type { ReactNode } from 'react'

import { useLinks } from '../../api/index.ts'
import { Heading, useText } from '../../ui/index.ts'

export function CampaignHeading({ title, children }: { title: string; children?: ReactNode }) {
  const trail = [{ name: useText()('campaigns'), href: useLinks().view('campaigns') }]
  return (
    <Heading title={title} trail={trail}>
      {children}
    </Heading>
  )
}

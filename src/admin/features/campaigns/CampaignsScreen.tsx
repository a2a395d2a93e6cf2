'use client'
import './CampaignsScreen.css'

import { useSearchParams } from 'next/navigation.js'

import { SendersOnly } from './SendersOnly.tsx'
import { useText } from '../../ui/useText.ts'
import { CampaignList } from './CampaignList.tsx'
import { CampaignPage } from './CampaignPage.tsx'

export function CampaignsScreen() {
  const text = useText()
  const id = useSearchParams().get('id')
  return (
    <SendersOnly title={text('campaigns')}>
      {id ? <CampaignPage key={id} id={id} /> : <CampaignList />}
    </SendersOnly>
  )
}

'use client'
import './index.css'

import { useSearchParams } from 'next/navigation.js'

import { SendersOnly } from '../campaignKit/SendersOnly.tsx'
import { useText } from '../shared/useText.ts'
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

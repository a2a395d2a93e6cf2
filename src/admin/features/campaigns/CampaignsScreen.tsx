import './CampaignsScreen.css'

import { useSearchParams } from 'next/navigation.js'

import { CampaignList } from './CampaignList.tsx'
import { CampaignPage } from './CampaignPage.tsx'

export function CampaignsScreen() {
  const id = useSearchParams().get('id')
  return id ? <CampaignPage key={id} id={id} /> : <CampaignList />
}

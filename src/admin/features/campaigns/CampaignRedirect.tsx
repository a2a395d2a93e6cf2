import { redirect } from 'next/navigation.js'

import type { CampaignSummary } from '../../../core/campaigns.ts'
import { useLinks, useSavedDoc } from '../../api/index.ts'

/** Takes the place of Payload's form, which would send a campaign with no preview or confirmation. */
export function CampaignRedirect() {
  const links = useLinks()
  const { id, status = 'draft' } = useSavedDoc<CampaignSummary>() ?? {}
  redirect(links.campaign({ id, status }))
}

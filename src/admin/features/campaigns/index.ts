export { CampaignHeading } from './CampaignHeading.tsx'
export { CampaignRedirect } from './CampaignRedirect.tsx'
export { CampaignsScreen } from './CampaignsScreen.tsx'

'use client'
export { CampaignRedirect } from '../admin/features/campaigns/index.ts'
export { Bell } from '../admin/features/inbox/index.ts'
export {
  JsonField,
  NodeControls,
  PlainList,
  ReadOnlyText,
} from '../admin/features/payloadForms/index.ts'
export { RequestControls } from '../admin/features/requests/index.ts'
export { SearchBox } from '../admin/features/search/index.ts'
export { OidcUnlink } from '../admin/features/signIn/index.ts'
export { NavLinks } from '../admin/shell/NavLinks.tsx'
export { PanelProvider } from '../admin/shell/PanelProvider.tsx'
export { Dashboard } from '../admin/shell/dashboard/Dashboard.tsx'

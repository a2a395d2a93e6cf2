export {
  type Dms,
  type Notifications,
  useDms,
  useDmsQuery,
  useNotifications,
  useNotificationsQuery,
} from './actions.ts'
export { type Fetched, fetchFile } from './fetchFile.ts'
export { ApiError, failureOf } from './http.ts'
export { FIRST, KEPT, ONCE, polled, useGet, whileBusy } from './queries.ts'
export { ForMembers, QueryProvider } from './QueryProvider.tsx'
export { useLinks } from './useLinks.ts'
export { type OwnRights, useOwnRights } from './useOwnRights.ts'
export { IfOn, PanelContext, usePanel } from './usePanel.tsx'
export { type Rest, useRest } from './useRest.ts'
export { useSavedDoc } from './useSavedDoc.ts'

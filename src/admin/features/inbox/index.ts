export { Announcements } from './Announcements.tsx'
export { Bell } from './Bell.tsx'
export { InboxScreen } from './InboxScreen.tsx'
export { useChannelLabel } from './useChannelLabel.ts'

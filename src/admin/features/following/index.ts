export { FollowButton } from './FollowDialog.tsx'
export { FollowedList } from './FollowedList.tsx'

export { FollowButton } from './FollowButton.tsx'
export { FollowedList } from './FollowedList.tsx'

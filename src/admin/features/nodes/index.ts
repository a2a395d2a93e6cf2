export { ActionButtons, NodeActionButtons } from './ActionButtons.tsx'
export { DownloadButton } from './DownloadButton.tsx'
export { shortTypeName } from './fileTypes.ts'
export {
  KindIcon,
  type ListedNode,
  LockMark,
  TemplateMark,
  VisibilityMark,
  visibilityOf,
} from './Marks.tsx'
export { NodeHeading } from './NodeHeading.tsx'
export { NodeList } from './NodeList.tsx'
export { useNodeApi, useVersions } from './queries.ts'
export { tagsIn } from './tags.ts'
export { useCopyLink } from './useCopyLink.ts'
export { type NodeAction, type NodeActions, useNodeActions } from './useNodeActions.ts'

import type { Breadcrumb } from '../../../core/types.ts'
import { useDmsQuery } from '../../api/index.ts'
import { type ButtonLook, useText } from '../../ui/index.ts'
import { FollowDialog } from './FollowDialog.tsx'

export function FollowButton({ node, look }: { node: Breadcrumb; look: ButtonLook }) {
  const text = useText()
  const frequency = useDmsQuery('following', { id: node.id }).data?.frequency ?? null
  const label = text(frequency ? 'following' : 'follow')
  return <FollowDialog {...{ node, frequency, label, look }} />
}

import type { NodeDoc } from '../../../core/types.ts'
import { SECONDARY } from '../../ui/index.ts'
import { type NodeAction, NodeActionButtons } from '../nodes/index.ts'
import { ShareDialog } from './ShareDialog.tsx'

export const SHARE_ACTION: NodeAction = {
  label: 'share',
  allows: ({ abilities }) => abilities.share,
  hasButton: true,
  dialog: ([node], close) => <ShareDialog node={node} close={close} />,
}

export const ShareButton = ({ node }: { node: NodeDoc }) => (
  <NodeActionButtons node={node} actions={[SHARE_ACTION]} look={SECONDARY} />
)

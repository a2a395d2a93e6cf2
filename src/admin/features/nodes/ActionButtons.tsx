import type { NodeDoc } from '../../../core/types.ts'
import { Button, type ButtonLook, DownloadLink } from '../../ui/index.ts'
import { type NodeAction, type OfferedAction, useNodeActions } from './useNodeActions.ts'

export const ActionButtons = ({ offered, look }: { offered: OfferedAction[]; look: ButtonLook }) =>
  offered.map(({ label, url, run }) =>
    url ? (
      <DownloadLink key={label} {...{ label, url, look }} />
    ) : (
      <Button key={label} {...look} onClick={run}>
        {label}
      </Button>
    ),
  )

type Props = { node: NodeDoc; actions: NodeAction[]; look: ButtonLook }

/** Those of `actions` that fit one node, as buttons in a heading. */
export function NodeActionButtons({ node, actions, look }: Props) {
  const { offeredFor, dialog } = useNodeActions(actions)
  return (
    <>
      <ActionButtons offered={offeredFor([node])} look={look} />
      {dialog}
    </>
  )
}

'use client'
import type { NodeDoc } from '../../../core/types.ts'
import { DialogButton } from '../../ui/DialogButton.tsx'
import { type ButtonLook, SECONDARY } from '../../ui/buttonLook.ts'
import { useText } from '../../ui/useText.ts'
import { SharePanel } from './SharePanel.tsx'

export { AccessSummary } from './AccessSummary.tsx'

type Props = { node: NodeDoc; look?: ButtonLook; onChanged: () => void }

/** A button that opens the sharing dialog. It shows nothing without `share`. */
export function ShareButton({ node, look = SECONDARY, onChanged }: Props) {
  const text = useText()
  if (!node.abilities.share) return null
  const title = text('shareTitle', { name: node.name })
  return (
    <DialogButton label={text('share')} title={title} look={look} isWide>
      {(close) => <SharePanel key={node.id} node={node.id} onChanged={onChanged} close={close} />}
    </DialogButton>
  )
}

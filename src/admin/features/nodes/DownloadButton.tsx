import type { NodeDoc } from '../../../core/types.ts'
import type { ButtonLook } from '../../ui/buttonLook.ts'
import { useRest } from '../../api/useRest.ts'
import { useText } from '../../ui/useText.ts'
import { DownloadLink } from './DownloadLink.tsx'

/** Without `version`, it gives the current file. */
type Props = { node: NodeDoc; version?: number; look: ButtonLook }

export function DownloadButton({ node, version, look }: Props) {
  const { dms } = useRest()
  const text = useText()
  if (node.kind !== 'document' || !node.abilities.download || node.deletedAt) return null
  const url = dms(['documents', node.id, 'download'], { version })
  return <DownloadLink url={url} label={text('download')} look={look} />
}

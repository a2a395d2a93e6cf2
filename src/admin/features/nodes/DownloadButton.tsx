import type { NodeDoc } from '../../../core/types.ts'
import { useRest } from '../../api/index.ts'
import { type ButtonLook, DownloadLink, useText } from '../../ui/index.ts'

/** Without `version`, it gives the current file. */
type Props = { node: NodeDoc; version?: number; look: ButtonLook }

export function DownloadButton({ node, version, look }: Props) {
  const { dms } = useRest()
  const text = useText()
  if (node.kind !== 'document' || !node.abilities.download || node.deletedAt) return null
  const url = dms(['documents', node.id, 'download'], { version })
  return <DownloadLink url={url} label={text('download')} look={look} />
}

import { Warnings } from '../Remarks/index.tsx'
import { useChannelLabel } from '../shared/useChannelLabel.ts'
import { useText } from '../shared/useText.ts'
import type { Catalogue } from './catalogue.ts'

export function UnsetChannels({ chosen, catalogue }: { chosen: string[]; catalogue: Catalogue }) {
  const text = useText()
  const channelLabel = useChannelLabel()
  const warnings = catalogue.channels
    .filter(({ name, isConfigured }) => !isConfigured && chosen.includes(name))
    .map(({ name }) => text('composeChannelUnset', { channel: channelLabel(name) }))
  return <Warnings warnings={warnings} />
}

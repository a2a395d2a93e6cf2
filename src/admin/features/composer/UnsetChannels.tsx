import { useText, Warnings } from '../../ui/index.ts'
import { useChannelLabel } from '../inbox/index.ts'
import type { Catalogue } from './catalogue.ts'

export function UnsetChannels({ chosen, catalogue }: { chosen: string[]; catalogue: Catalogue }) {
  const text = useText()
  const channelLabel = useChannelLabel()
  const warnings = catalogue.channels
    .filter(({ name, isConfigured }) => !isConfigured && chosen.includes(name))
    .map(({ name }) => text('composeChannelUnset', { channel: channelLabel(name) }))
  return <Warnings warnings={warnings} />
}

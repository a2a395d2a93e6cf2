import { useText } from '../../ui/index.ts'

const BUILT_IN = ['email', 'push', 'inApp'] as const

/** A channel that the host added goes by its own name. */
export function useChannelLabel() {
  const text = useText()
  return (channel: string) => {
    const builtIn = BUILT_IN.find((name) => name === channel)
    return builtIn ? text(`channel_${builtIn}`) : channel
  }
}

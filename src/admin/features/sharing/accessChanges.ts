import { useEffect } from 'react'

// A grant changes nothing on its node, so whatever shows access could not tell from the node.
const listeners = new Set<() => void>()

export const announceAccessChange = () => listeners.forEach((listener) => listener())

export function useAccessChanges(listener: () => void): void {
  useEffect(() => {
    listeners.add(listener)
    return () => void listeners.delete(listener)
  }, [listener])
}

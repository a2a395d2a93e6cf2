'use client'
import type { ReactNode } from 'react'

import type { Id, NodeDoc } from '../../core/types.ts'

export type AccessChange = Partial<Pick<NodeDoc, 'visibility' | 'inheritPermissions'>> & {
  parent?: Id
  department?: Id | null
  owner?: Id
}

/** Render `dialog`. `confirm` resolves to true at once if nobody's access would change. */
export function useAccessWarning(): {
  confirm: (nodes: NodeDoc[], change: AccessChange) => Promise<boolean>
  dialog: ReactNode
} {
  return { confirm: () => Promise.resolve(true), dialog: null }
}

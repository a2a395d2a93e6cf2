import { useQuery } from '@tanstack/react-query'
import { useRef } from 'react'

import type { Id } from '../../../core/types.ts'
import { type Dms, FIRST, useDms } from '../../api/index.ts'
import { useNodeApi } from '../nodes/index.ts'
import { usePendingAmong } from '../requests/index.ts'

type OpenedNode = Awaited<ReturnType<Dms['document']>>

/** A node with all that its page shows, or only the stub of one that is locked. */
export function useNodePage(id: Id, linkKey: string | undefined) {
  const nodes = useNodeApi()
  const dms = useDms()
  const pendingAmong = usePendingAmong()
  const last = useRef<OpenedNode>(undefined)

  /** The audit log gets one view for each version that a visit shows, however often it is refreshed. */
  async function open(): Promise<OpenedNode> {
    const earlier = last.current
    if (earlier) {
      if (earlier.doc.locked) return earlier
      const doc = await nodes.find(id)
      if (doc && doc.version === earlier.doc.version) return { ...earlier, doc }
    }
    return (last.current = await dms.document({ id, key: linkKey }))
  }

  async function load() {
    const { doc, key, link } = await open()
    if (doc.locked) return { stub: doc }
    // A listing's breadcrumbs name only the ancestors that the caller can view.
    const [{ breadcrumbs, totalDocs }, { reasons }, pending] = await Promise.all([
      dms.items({ parent: id, limit: 1 }),
      dms.permissions({ id }),
      pendingAmong([id]),
    ])
    return {
      ...{ node: doc, key, link },
      ancestors: breadcrumbs.slice(0, -1),
      hasChildren: totalDocs > 0,
      endings: reasons.flatMap(({ level, expiresAt }) =>
        level && expiresAt ? { level, expiresAt } : [],
      ),
      isPending: pending.length > 0,
    }
  }

  return useQuery({ queryKey: ['nodePage', id, linkKey], queryFn: load, ...FIRST })
}

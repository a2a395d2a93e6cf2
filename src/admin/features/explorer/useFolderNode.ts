import { useEffect, useState } from 'react'

import type { Id, NodeDoc } from '../../../core/types.ts'
import { useExplorerApi } from './queries.ts'

/** The listed folder itself, read again in each round. */
export function useFolderNode(id: Id | undefined, round: number): NodeDoc | undefined {
  const { read } = useExplorerApi()
  const [node, setNode] = useState<NodeDoc>()
  useEffect(() => {
    if (id === undefined) return
    let isWanted = true
    read(id).then(
      (found) => isWanted && setNode(found),
      // The listing reports a failure.
      () => undefined,
    )
    return () => {
      isWanted = false
    }
  }, [id, read, round])
  return node
}

import type { Id } from '../../../core/types.ts'
import { ApiError } from '../../api/index.ts'
import { Pending, type QueryState, useText } from '../../ui/index.ts'
import { NodeHeading } from '../nodes/index.ts'
import { LockedNode } from './LockedNode.tsx'

type Props = { node: Id | undefined; query: QueryState }

/** A screen whose data is on its way, or will not come. */
export function NotLoaded({ node, query }: Props) {
  const text = useText()
  const { error } = query
  if (!error) return <Pending query={query} />
  // Only those who know of a node are refused so, and they may ask for it.
  const isLocked = error instanceof ApiError && error.code === 'access.denied'
  if (isLocked && node !== undefined) return <LockedNode id={node} />
  return (
    <>
      <NodeHeading title={node === undefined ? undefined : text('unavailable')} />
      <Pending query={query} />
    </>
  )
}

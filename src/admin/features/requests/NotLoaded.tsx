import type { Id } from '../../../core/types.ts'
import { LockedItem } from './LockedNode.tsx'
import { Pending } from '../../ui/Pending.tsx'
import { ScreenHeader } from '../nodes/NodeHeading.tsx'
import { ApiError } from '../../api/http.ts'
import { useText } from '../../ui/useText.ts'

type Props = { node: Id | undefined; error: Error | undefined; onRetry: () => void }

/** A screen whose data is on its way, or will not come. */
export function NotLoaded({ node, error, onRetry }: Props) {
  const text = useText()
  if (!error) return <Pending reload={onRetry} />
  // Only those who know of a node are refused so, and they may ask for it.
  const isLocked = error instanceof ApiError && error.code === 'access.denied'
  if (isLocked && node !== undefined) return <LockedItem id={node} />
  return (
    <>
      <ScreenHeader title={node === undefined ? undefined : text('unavailable')} />
      <Pending error={error} reload={onRetry} />
    </>
  )
}

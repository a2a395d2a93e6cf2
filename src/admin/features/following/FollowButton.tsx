import { useCallback } from 'react'

import type { Breadcrumb } from '../../../core/types.ts'
import type { ButtonLook } from '../../ui/buttonLook.ts'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useText } from '../../ui/useText.ts'
import { FollowDialog } from './FollowDialog.tsx'
import { useFollowApi } from './queries.ts'

export function FollowButton({ node, look }: { node: Breadcrumb; look: ButtonLook }) {
  const api = useFollowApi()
  const text = useText()
  const { data, reload } = useLoaded(useCallback(() => api.read(node.id), [api, node.id]))
  const frequency = data?.frequency ?? null
  const label = text(frequency ? 'following' : 'follow')
  return <FollowDialog {...{ node, frequency, label, look }} onChanged={reload} />
}

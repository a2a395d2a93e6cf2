import { useCallback } from 'react'

import type { AudiencePreview } from '../../../core/campaigns.ts'
import { useCampaignApi } from '../campaigns/queries.ts'
import { audienceOf, type Draft } from './draft.ts'
import { missingAudience } from './missingFields.ts'
import { useLiveAnswer } from './useLiveAnswer.ts'

export function useReach(draft: Draft) {
  const { post } = useCampaignApi()
  const ask = useCallback((who: object) => post<AudiencePreview>(['audience-preview'], who), [post])
  return useLiveAnswer(ask, missingAudience(draft).length > 0 ? undefined : audienceOf(draft))
}

export type Reach = ReturnType<typeof useReach>

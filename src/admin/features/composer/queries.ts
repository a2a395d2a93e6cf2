import { keepPreviousData, skipToken, useQuery } from '@tanstack/react-query'
import { useId } from 'react'

import type { Id, NodeDoc } from '../../../core/types.ts'
import type { Query } from '../../../core/withQuery.ts'
import { ONCE, useGet, useNotifications, useRest } from '../../api/index.ts'
import { useSettled, useText } from '../../ui/index.ts'
import { loadCatalogue } from './catalogue.ts'
import { audienceOf, type Draft, type StoredDraft } from './draft.ts'
import { missingAudience } from './missingFields.ts'

/** The saved draft, if one was opened, and all that the composer offers to choose from. */
export function useComposerStart(draftId: Id | undefined) {
  const api = useNotifications()
  const { collection, get } = useRest()
  // Each form has a key of its own, and so never starts from what an earlier one was given.
  const queryKey = ['composer', useId()]
  async function load() {
    const stored: StoredDraft = draftId ? await get(collection('campaigns', [draftId])) : {}
    return { stored, catalogue: await loadCatalogue(api) }
  }
  return useQuery({ queryKey, queryFn: load, ...ONCE })
}

/** Asks once typing pauses, and keeps the last answer on show meanwhile. Without `input`, it asks nothing. */
export function usePreview<Input extends object, Data>(
  ask: (input: Input) => Promise<Data>,
  input: Input | undefined,
) {
  const typed = input && JSON.stringify(input)
  const asked = useSettled(typed)
  const { data, error, isFetching } = useQuery({
    queryKey: ['preview', useId(), asked],
    queryFn: asked ? () => ask(JSON.parse(asked) as Input) : skipToken,
    placeholderData: keepPreviousData,
    ...ONCE,
  })
  return input ? { data, error, isStale: asked !== typed || isFetching } : {}
}

export const useReach = (draft: Draft) =>
  usePreview(
    useNotifications().audiencePreview,
    missingAudience(draft).length > 0 ? undefined : audienceOf(draft),
  )

export type Reach = ReturnType<typeof useReach>

/** The nodes whose readers the user may write to, as options. */
export function useNodeOptions(query: Query | undefined) {
  const text = useText()
  const { data, error } = useGet<{ docs: NodeDoc[] }>(
    ({ collection }) => query && collection('nodes', [], query),
    { placeholderData: keepPreviousData },
  )
  const options = (data?.docs ?? [])
    .filter(({ abilities }) => abilities.share)
    .map(({ id, name, kind }) => ({ value: id, label: `${name} (${text(`kind_${kind}`)})` }))
  return { options, error }
}

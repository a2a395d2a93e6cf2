import { useCallback } from 'react'

import type { NodeDoc } from '../../../core/types.ts'
import { Pending } from '../../ui/Pending.tsx'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useText } from '../../ui/useText.ts'
import { useAccessChanges } from './accessChanges.ts'
import { AccessList, AccessRow } from './AccessRow.tsx'
import { HolderRow } from './HolderRow.tsx'
import { holdersAmong } from './holders.ts'
import { Reasons } from './Reasons.tsx'
import { useAccessApi } from './queries.ts'
import { heldIn, useWording } from './useAccessPhrases.ts'

const MOST_SHOWN = 12

function useAccessTo({ id, revision }: NodeDoc) {
  const api = useAccessApi()
  const loaded = useLoaded(
    useCallback(async () => {
      // The caller may just have shut themselves out.
      if (!(await api.node(id))) return { own: undefined, viewers: undefined }
      const own = await api.explain(id)
      return { own, viewers: own.abilities.share ? await api.people(id) : undefined }
    }, [api, id, revision]),
  )
  useAccessChanges(loaded.reload)
  return loaded
}

/** Who has access and why, for a details panel. Without `share`, only the caller's own reasons. */
export function AccessSummary({ node }: { node: NodeDoc }) {
  const text = useText()
  const wording = useWording()
  const { data, error, reload } = useAccessTo(node)
  if (!data) return <Pending error={error} reload={reload} />
  const { own, viewers } = data
  if (!own) return <p>{text('lockedIntro')}</p>
  const holders = holdersAmong(viewers?.people ?? [])
  return (
    <div className="chancery-access">
      {viewers && (
        <>
          <h3>{text('shareWhoHasAccess')}</h3>
          <AccessList label={text('shareWhoHasAccess')}>
            {node.effectiveVisibility === 'public' && (
              <AccessRow name={text('shareEveryMember')} details={[text('visibility_public')]} />
            )}
            {holders.slice(0, MOST_SHOWN).map((holder) => (
              <HolderRow key={holder.key} holder={holder} node={node.id} />
            ))}
          </AccessList>
          {holders.length > MOST_SHOWN && (
            <p>{text('shareMore', { count: holders.length - MOST_SHOWN })}</p>
          )}
          {viewers.hasNextPage && <p>{text('shareIncomplete')}</p>}
        </>
      )}
      <h3>{text('shareYourAccess')}</h3>
      <p>{text('shareYouCan', { abilities: wording.abilities(heldIn(own.abilities)) })}</p>
      <Reasons label={text('shareYourAccess')} node={node.id} reasons={own.reasons} />
    </div>
  )
}

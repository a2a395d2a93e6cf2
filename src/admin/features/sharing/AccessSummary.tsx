import type { NodeDoc } from '../../../core/types.ts'
import { Pending, useText } from '../../ui/index.ts'
import { AccessList, AccessRow } from './AccessRow.tsx'
import { HolderRow } from './HolderRow.tsx'
import { holdersAmong } from './holders.ts'
import { useAccessSummary } from './queries.ts'
import { Reasons } from './Reasons.tsx'
import { heldIn, useAccessPhrases } from './useAccessPhrases.ts'

const MOST_SHOWN = 12

/** Who has access and why, for a details panel. Without `share`, only the caller's own reasons. */
export function AccessSummary({ node }: { node: NodeDoc }) {
  const text = useText()
  const phrases = useAccessPhrases()
  const summary = useAccessSummary(node)
  if (!summary.data) return <Pending query={summary} />
  const { own, viewers } = summary.data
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
      <p>{text('shareYouCan', { abilities: phrases.abilities(heldIn(own.abilities)) })}</p>
      <Reasons label={text('shareYourAccess')} node={node.id} reasons={own.reasons} />
    </div>
  )
}

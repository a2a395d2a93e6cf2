import { Hint, useText } from '../../ui/index.ts'
import { AccessList, AccessRow } from './AccessRow.tsx'
import { AddGrants } from './AddGrants.tsx'
import { GrantRow } from './GrantRow.tsx'
import { HolderRow } from './HolderRow.tsx'
import { holdersAmong } from './holders.ts'
import type { SectionProps } from './loadSharing.ts'
import { stopsInheritance } from './warning/forecast.ts'

export function PeopleSection({ sharing }: SectionProps) {
  const text = useText()
  const { node, owner, department, grants, viewers } = sharing
  const inherited = holdersAmong(viewers.people).filter(({ reason }) => reason.node !== node.id)
  return (
    <>
      <AddGrants sharing={sharing} />
      <h3>{text('shareHere')}</h3>
      <AccessList label={text('shareHere')}>
        {node.effectiveVisibility === 'public' && (
          <AccessRow name={text('shareEveryMember')} details={[text('visibilityHint_public')]} />
        )}
        {owner && (
          <AccessRow name={owner.name} details={[text('shareOwner'), owner.email]} level="admin" />
        )}
        {department && (
          <AccessRow name={text('shareAdminsOf', { name: department.name })} level="admin" />
        )}
        {grants.map((grant) => (
          <GrantRow key={grant.id} grant={grant} />
        ))}
      </AccessList>
      {node.kind !== 'cabinet' && (
        <>
          <h3>{text('shareInherited')}</h3>
          {inherited.length > 0 ? (
            <AccessList label={text('shareInherited')}>
              {inherited.map((holder) => (
                <HolderRow key={holder.key} holder={holder} node={node.id} />
              ))}
            </AccessList>
          ) : (
            <Hint>{text(stopsInheritance(node) ? 'shareIsCut' : 'shareInheritsNone')}</Hint>
          )}
          {viewers.hasNextPage && <Hint>{text('shareIncomplete')}</Hint>}
        </>
      )}
    </>
  )
}

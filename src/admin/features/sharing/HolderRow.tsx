import type { Id, ReasonSource } from '../../../core/types.ts'
import type { TextKey } from '../../strings.ts'
import { useText } from '../../ui/index.ts'
import { AccessRow } from './AccessRow.tsx'
import type { Holder } from './holders.ts'
import { useAccessPhrases } from './useAccessPhrases.ts'

const KIND_LABELS: Partial<Record<ReasonSource, TextKey>> = {
  owner: 'shareOwner',
  roleGrant: 'shareKind_role',
  departmentGrant: 'shareKind_department',
}

export function HolderRow({ holder: { name, reason }, node }: { holder: Holder; node: Id }) {
  const text = useText()
  const phrases = useAccessPhrases()
  const kind = KIND_LABELS[reason.source]
  return (
    <AccessRow
      name={reason.source === 'departmentAdmin' ? text('shareAdminsOf', { name }) : name}
      details={[kind && text(kind), phrases.origin(reason, node), ...phrases.limits(reason)]}
      level={reason.level}
    />
  )
}

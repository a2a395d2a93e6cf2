import type { TextKey } from '../../../core/translations.ts'
import type { Id, ReasonSource } from '../../../core/types.ts'
import { useText } from '../../ui/useText.ts'
import { AccessRow } from './AccessRow.tsx'
import type { Holder } from './holders.ts'
import { useWording } from './useAccessPhrases.ts'

const KIND_LABELS: Partial<Record<ReasonSource, TextKey>> = {
  owner: 'shareOwner',
  roleGrant: 'shareKind_role',
  departmentGrant: 'shareKind_department',
}

export function HolderRow({ holder: { name, reason }, node }: { holder: Holder; node: Id }) {
  const text = useText()
  const wording = useWording()
  const kind = KIND_LABELS[reason.source]
  return (
    <AccessRow
      name={reason.source === 'departmentAdmin' ? text('shareAdminsOf', { name }) : name}
      details={[kind && text(kind), wording.origin(reason, node), ...wording.limits(reason)]}
      level={reason.level}
    />
  )
}

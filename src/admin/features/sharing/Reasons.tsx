import type { Id, Reason } from '../../../core/types.ts'
import { useText } from '../../ui/useText.ts'
import { AccessList, AccessRow } from './AccessRow.tsx'
import { useWording } from './useAccessPhrases.ts'

/** Why one person has access to `node`. */
export function Reasons({ label, node, reasons }: { label: string; node: Id; reasons: Reason[] }) {
  const text = useText()
  const wording = useWording()
  return (
    <AccessList label={label}>
      {reasons.map((reason, index) => (
        <AccessRow
          key={index}
          name={text(`shareReason_${reason.source}`, { through: reason.through ?? '' })}
          details={[wording.origin(reason, node), ...wording.limits(reason)]}
          level={reason.level}
        />
      ))}
    </AccessList>
  )
}

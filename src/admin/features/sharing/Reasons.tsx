import type { Id, Reason } from '../../../core/types.ts'
import { useText } from '../../ui/index.ts'
import { AccessList, AccessRow } from './AccessRow.tsx'
import { useAccessPhrases } from './useAccessPhrases.ts'

/** Why one person has access to `node`. */
export function Reasons({ label, node, reasons }: { label: string; node: Id; reasons: Reason[] }) {
  const text = useText()
  const phrases = useAccessPhrases()
  return (
    <AccessList label={label}>
      {reasons.map((reason, index) => (
        <AccessRow
          key={index}
          name={text(`shareReason_${reason.source}`, { through: reason.through ?? '' })}
          details={[phrases.origin(reason, node), ...phrases.limits(reason)]}
          level={reason.level}
        />
      ))}
    </AccessList>
  )
}

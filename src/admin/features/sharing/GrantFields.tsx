import { LEVELS } from '../../../core/vocabulary.ts'
import { Choice, dayOf, Field, lastSecondOf, useText } from '../../ui/index.ts'
import type { GrantTerms } from './queries.ts'

const LATEST_DAY = '9999-12-30'

export const VIEW_FOR_GOOD: GrantTerms = { level: 'view', expiresAt: null }

type EndProps = {
  label?: string
  expiresAt: string | null
  onChange: (expiresAt: string | null) => void
}

export function LastDayField({ label, expiresAt, onChange }: EndProps) {
  const text = useText()
  return (
    <Field
      type="date"
      label={label ?? text('shareLastDay')}
      min={dayOf(new Date())}
      max={LATEST_DAY}
      value={expiresAt ? dayOf(new Date(expiresAt)) : ''}
      onChange={(day) => onChange(lastSecondOf(day))}
    />
  )
}

type Props = { terms: GrantTerms; onChange: (terms: GrantTerms) => void }

export function GrantFields({ terms: { level, expiresAt }, onChange }: Props) {
  const text = useText()
  return (
    <div className="chancery-dialog__fields">
      <Choice
        label={text('level')}
        hint={level === 'admin' ? text('shareAdminHint') : text(`levelHint_${level}`)}
        values={LEVELS}
        labelOf={(each) => text(`level_${each}`)}
        value={level}
        onChange={(each) =>
          onChange({ level: each, expiresAt: each === 'admin' ? null : expiresAt })
        }
      />
      {level !== 'admin' && (
        <LastDayField
          expiresAt={expiresAt}
          onChange={(end) => onChange({ level, expiresAt: end })}
        />
      )}
    </div>
  )
}

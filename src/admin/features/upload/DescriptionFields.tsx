import { VISIBILITIES } from '../../../core/vocabulary.ts'
import { Choice, Field, useText } from '../../ui/index.ts'
import type { Description } from './types.ts'

type Props = {
  value: Description
  maySetAccess: boolean
  /** What to call leaving the visibility alone. */
  inheritLabel: string
  onChange: (change: Partial<Description>) => void
}

export function DescriptionFields({ value, maySetAccess, inheritLabel, onChange }: Props) {
  const text = useText()
  const { visibility } = value
  return (
    <>
      <Field
        label={text('uploadDescription')}
        maxLength={1000}
        value={value.description}
        onChange={(description) => onChange({ description })}
      />
      <div className="chancery-dialog__fields">
        <Field
          label={text('uploadCategory')}
          maxLength={255}
          value={value.category}
          onChange={(category) => onChange({ category })}
        />
        <Field
          label={text('uploadTags')}
          value={value.tags}
          onChange={(tags) => onChange({ tags })}
        />
      </div>
      {maySetAccess && (
        <Choice
          label={text('visibility')}
          hint={visibility === 'inherit' ? undefined : text(`shareVisibilityHint_${visibility}`)}
          values={VISIBILITIES}
          labelOf={(each) => (each === 'inherit' ? inheritLabel : text(`visibility_${each}`))}
          value={visibility}
          onChange={(chosen) => onChange({ visibility: chosen })}
        />
      )}
    </>
  )
}

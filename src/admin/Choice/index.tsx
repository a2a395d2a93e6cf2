import { FieldDescription, FieldLabel } from '@payloadcms/ui'
import { useId } from 'react'

import { Select } from '../Select/index.tsx'

type Props<Value> = {
  label: string
  hint?: string
  values: readonly Value[]
  labelOf: (value: Value) => string
  value: Value
  onChange: (value: Value) => void
}

/** Payload's `SelectInput` does not tie its label to its input, so a screen reader cannot name it. */
export function Choice<Value extends string>(props: Props<Value>) {
  const { label, hint, values, labelOf, value, onChange } = props
  const id = useId()
  const optionOf = (each: Value) => ({ value: each, label: labelOf(each) })
  return (
    <div className="field-type select" role="group" aria-label={label}>
      <FieldLabel label={label} htmlFor={id} />
      <Select
        inputId={id}
        isClearable={false}
        isSearchable={false}
        options={values.map(optionOf)}
        value={optionOf(value)}
        onChange={(chosen) =>
          onChange(values.find((each) => each === [chosen].flat()[0]?.value) ?? value)
        }
      />
      <FieldDescription description={hint} path={id} />
    </div>
  )
}

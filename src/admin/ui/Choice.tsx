import { SelectField } from './Select.tsx'

type Props<Value> = {
  label: string
  hint?: string
  values: readonly Value[]
  labelOf: (value: Value) => string
  value: Value
  onChange: (value: Value) => void
}

/** A choice among a few fixed values. */
export function Choice<Value extends string>(props: Props<Value>) {
  const { label, hint, values, labelOf, value, onChange } = props
  const optionOf = (each: Value) => ({ value: each, label: labelOf(each) })
  return (
    <SelectField
      label={label}
      hint={hint}
      isSearchable={false}
      options={values.map(optionOf)}
      value={optionOf(value)}
      onChange={(chosen) =>
        onChange(values.find((each) => each === [chosen].flat()[0]?.value) ?? value)
      }
    />
  )
}

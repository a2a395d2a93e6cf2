import { Lookup } from './Lookup.tsx'

export type ChoiceProps<Value> = {
  label: string
  values: readonly Value[]
  labelOf: (value: Value) => string
  value: Value
  onChange: (value: Value) => void
}

/** A choice among a few fixed values. */
export function Choice<Value extends string>(props: ChoiceProps<Value> & { hint?: string }) {
  const { values, labelOf, value, onChange, ...field } = props
  const optionOf = (each: Value) => ({ value: each, label: labelOf(each) })
  return (
    <Lookup
      {...field}
      isSearchable={false}
      options={values.map(optionOf)}
      value={optionOf(value)}
      onChange={(option) => onChange(option.value)}
    />
  )
}

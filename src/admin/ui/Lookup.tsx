import { SelectField } from './Select.tsx'

type Props<Option> = {
  label: string
  hint?: string
  required?: boolean
  isSearchable?: boolean
  options: Option[]
  value: Option | undefined
  onChange: (option: Option) => void
  onSearch?: (words: string) => void
}

/** A choice among many, narrowed by typing. */
export function Lookup<Option extends { label: string; value: number | string }>(
  props: Props<Option>,
) {
  const { options, value, onChange, onSearch, ...field } = props
  return (
    <SelectField
      {...field}
      options={options}
      value={value ?? []}
      onInputChange={onSearch}
      onChange={(chosen) => {
        const option = options.find((each) => each.value === [chosen].flat()[0]?.value)
        if (option) onChange(option)
      }}
    />
  )
}

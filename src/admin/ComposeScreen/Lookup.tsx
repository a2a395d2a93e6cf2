import { FieldDescription, FieldLabel } from '@payloadcms/ui'
import { useId } from 'react'

import { Select } from '../Select/index.tsx'

type Props<Option> = {
  label: string
  hint?: string
  required?: boolean
  options: Option[]
  value: Option | undefined
  onChange: (option: Option) => void
  onSearch?: (words: string) => void
}

/** A choice among many, narrowed by typing. */
export function Lookup<Option extends { label: string; value: number | string }>(
  props: Props<Option>,
) {
  const { label, hint, required, options, value, onChange, onSearch } = props
  const id = useId()
  return (
    <div className="field-type select" role="group" aria-label={label}>
      <FieldLabel label={label} htmlFor={id} required={required} />
      <Select
        inputId={id}
        isClearable={false}
        options={options}
        value={value ?? []}
        onInputChange={onSearch}
        onChange={(chosen) => {
          const option = options.find((each) => each.value === [chosen].flat()[0]?.value)
          if (option) onChange(option)
        }}
      />
      <FieldDescription description={hint} path={id} />
    </div>
  )
}

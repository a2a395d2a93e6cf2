import { ChevronIcon, FieldDescription, FieldLabel, ReactSelect, XIcon } from '@payloadcms/ui'
import { type ComponentProps, useId } from 'react'

// Payload's own take the focus while hidden from screen readers. Backspace clears by keyboard.
const INDICATORS = {
  DropdownIndicator: () => <ChevronIcon />,
  ClearIndicator: ({ innerProps }: { innerProps: ComponentProps<'div'> }) => (
    <div {...innerProps} className="clear-indicator">
      <XIcon />
    </div>
  ),
}

type SelectProps = ComponentProps<typeof ReactSelect>

export const Select = (props: SelectProps) => (
  <ReactSelect {...props} components={{ ...INDICATORS, ...props.components }} />
)

type FieldProps = SelectProps & { label: string; hint?: string; required?: boolean }

/** Payload's `SelectInput` does not tie its label to its input, so a screen reader cannot name it. */
export function SelectField({ label, hint, required, ...select }: FieldProps) {
  const id = useId()
  return (
    <div className="field-type select" role="group" aria-label={label}>
      <FieldLabel label={label} htmlFor={id} required={required} />
      <Select isClearable={false} {...select} inputId={id} />
      <FieldDescription description={hint} path={id} />
    </div>
  )
}

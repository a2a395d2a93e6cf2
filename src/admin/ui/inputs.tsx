// Payload's inputs, each with an id of its own and a plain value.
import { CheckboxInput, FieldLabel, TextareaInput, TextInput } from '@payloadcms/ui'
import { type ChangeEvent, type ComponentProps, useId } from 'react'

type Props<Value> = { label: string; value: Value; onChange: (value: Value) => void }
type TextProps = Props<string> & { description?: string; placeholder?: string; required?: boolean }

export const Line = ({
  onChange,
  ...input
}: TextProps & { htmlAttributes?: { autoComplete: 'off' } }) => (
  <TextInput
    {...input}
    path={useId()}
    onChange={({ target }: ChangeEvent<HTMLInputElement>) => onChange(target.value)}
  />
)

export const Lines = ({
  onChange,
  ...input
}: TextProps & { rows?: number; className?: string }) => (
  <TextareaInput {...input} path={useId()} onChange={({ target }) => onChange(target.value)} />
)

export const Tick = ({ label, value, onChange }: Props<boolean>) => (
  <CheckboxInput
    id={useId()}
    label={label}
    checked={value}
    onToggle={({ target }) => onChange(target.checked)}
  />
)

export function Ticks(props: Props<string[]> & { options: { label: string; value: string }[] }) {
  const { label, options, value: chosen, onChange } = props
  return (
    <fieldset className="chancery-options">
      <legend>{label}</legend>
      {options.map(({ label, value }) => (
        <Tick
          key={value}
          label={label}
          value={chosen.includes(value)}
          onChange={(isOn) =>
            onChange(isOn ? [...chosen, value] : chosen.filter((each) => each !== value))
          }
        />
      ))}
    </fieldset>
  )
}

type FieldProps = Omit<ComponentProps<'input'>, 'onChange' | 'value'> & {
  label: string
  value: string
  onChange?: (value: string) => void
}

/** Payload's `TextInput` has no dates or passwords, and takes its id from a form's path. */
export function Field({ label, onChange, ...input }: FieldProps) {
  const id = useId()
  return (
    <div className="field-type chancery-dialog__field">
      <FieldLabel label={label} htmlFor={id} />
      <input {...input} id={id} onChange={({ target }) => onChange?.(target.value)} />
    </div>
  )
}

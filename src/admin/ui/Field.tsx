import { FieldLabel } from '@payloadcms/ui'
import { type ComponentProps, useId } from 'react'

type Props = Omit<ComponentProps<'input'>, 'onChange' | 'value'> & {
  label: string
  value: string
  onChange?: (value: string) => void
}

/** Payload's `TextInput` has no dates or passwords, and takes its id from a form's path. */
export function Field({ label, onChange, ...input }: Props) {
  const id = useId()
  return (
    <div className="field-type chancery-dialog__field">
      <FieldLabel label={label} htmlFor={id} />
      <input {...input} id={id} onChange={({ target }) => onChange?.(target.value)} />
    </div>
  )
}

type TickProps = { label: string; isOn: boolean; onChange: (isOn: boolean) => void }

export const Tick = ({ label, isOn, onChange }: TickProps) => (
  <label className="chancery-dialog__tick">
    <input type="checkbox" checked={isOn} onChange={({ target }) => onChange(target.checked)} />
    {label}
  </label>
)

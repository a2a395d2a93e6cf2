import './Switch.css'

import { useId } from 'react'

import type { ChoiceProps } from './Choice.tsx'

/** Radio buttons, for a choice whose few options should all be in sight. */
export function Switch<Value extends string>(props: ChoiceProps<Value>) {
  const { label, values, labelOf, value, onChange } = props
  const name = useId()
  return (
    <fieldset className="chancery-options chancery-switch">
      <legend>{label}</legend>
      {values.map((each) => (
        <label key={each}>
          <input
            type="radio"
            name={name}
            checked={each === value}
            onChange={() => onChange(each)}
          />
          {labelOf(each)}
        </label>
      ))}
    </fieldset>
  )
}

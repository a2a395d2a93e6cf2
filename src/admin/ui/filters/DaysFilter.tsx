import './filters.css'

import { useAddress } from '../useAddress.ts'
import { useText } from '../useText.ts'
import { useDraft } from './useDraft.ts'

function Day({ name, label }: { name: string; label: string }) {
  const { query, change } = useAddress()
  const [day, setDay] = useDraft(query.get(name) ?? '')
  return (
    <input
      className="chancery-filter__input"
      type="date"
      aria-label={label}
      title={label}
      // These keep a year that is half typed from being applied.
      min="1900-01-01"
      max="9999-12-31"
      value={day}
      onChange={({ target }) => {
        setDay(target.value)
        if (target.validity.valid) change({ [name]: target.value })
      }}
    />
  )
}

export function DaysFilter({ label, from, to }: Record<'label' | 'from' | 'to', string>) {
  const text = useText()
  return (
    <fieldset className="chancery-filter">
      <legend>{label}</legend>
      <div className="chancery-filter__days">
        <Day name={from} label={text('searchFrom', { label })} />
        <Day name={to} label={text('searchTo', { label })} />
      </div>
    </fieldset>
  )
}

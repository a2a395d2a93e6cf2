import './filters.css'

import { useId } from 'react'

import { useAddress } from '../useAddress.ts'

/** The empty value stands for no filter. */
type Props = { name: string; label: string; options: { value: string; label: string }[] }

export function SelectFilter({ name, label, options }: Props) {
  const id = useId()
  const { query, change } = useAddress()
  return (
    <div className="chancery-filter">
      <label htmlFor={id}>{label}</label>
      <select
        id={id}
        className="chancery-filter__input"
        value={query.get(name) ?? ''}
        onChange={({ target }) => change({ [name]: target.value })}
      >
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
    </div>
  )
}

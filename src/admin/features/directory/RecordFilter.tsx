import { useId, useState } from 'react'

import type { Query } from '../../../core/withQuery.ts'
import { Select, useAddress, useSettled, useText } from '../../ui/index.ts'
import { type NamedCollection, useRecords } from './useRecords.ts'

type Props = { name: string; label: string; directory: NamedCollection; where?: Query }

/** Picks one record by its name, and keeps its id in the address. */
export function RecordFilter({ name, label, directory, where }: Props) {
  const id = useId()
  const text = useText()
  const { query, change } = useAddress()
  const [isOpen, setIsOpen] = useState(false)
  const [typed, setTyped] = useState('')
  const words = useSettled(typed)
  const chosen = query.get(name)
  const { nameOf } = useRecords(directory, { ids: chosen ? [chosen] : [] })
  const { options, isBusy } = useRecords(directory, isOpen ? { words, where } : undefined)
  return (
    <div className="chancery-filter">
      <label htmlFor={id}>{label}</label>
      <Select
        inputId={id}
        isClearable
        isLoading={isOpen && isBusy}
        placeholder={text('searchAny')}
        options={options}
        filterOption={() => true}
        value={chosen ? { value: chosen, label: nameOf(chosen) } : []}
        onMenuOpen={() => setIsOpen(true)}
        onMenuClose={() => setIsOpen(false)}
        onInputChange={setTyped}
        onChange={(picked) => {
          const value = [picked].flat()[0]?.value
          change({ [name]: typeof value === 'string' ? value : undefined })
        }}
      />
    </div>
  )
}

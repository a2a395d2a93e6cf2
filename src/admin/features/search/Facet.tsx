import { useState } from 'react'

import type { FacetName, Facets } from '../../../core/overviews.ts'
import { useAddress, useText } from '../../ui/index.ts'

const SHOWN_AT_FIRST = 6

type Props = {
  name: FacetName | 'visibility'
  counts?: Facets[FacetName] | undefined
  /** Values to offer whether or not the results have them. */
  always?: readonly string[]
  labelOf?: (value: string) => string
}

export function Facet({ name, counts, always = [], labelOf = String }: Props) {
  const text = useText()
  const { query, change } = useAddress()
  const [showsAll, setShowsAll] = useState(false)
  const chosen = query.getAll(name)
  const found = counts?.map(({ value }) => String(value)) ?? []
  // Choosing a value drops the others from the results, but they must stay on offer: "A or B".
  const [offered, setOffered] = useState(found)
  if (chosen.length === 0 && String(offered) !== String(found)) setOffered(found)

  const values = [...new Set([...always, ...offered, ...found, ...chosen])]
  if (values.length === 0) return null
  const shown = values.filter(
    (value, at) => showsAll || at < SHOWN_AT_FIRST || chosen.includes(value),
  )
  const toggle = (value: string) =>
    change({
      [name]: chosen.includes(value) ? chosen.filter((each) => each !== value) : [...chosen, value],
    })
  return (
    <fieldset className="chancery-filter chancery-facet">
      <legend>{text(`searchFacet_${name}`)}</legend>
      {shown.map((value) => (
        <label key={value}>
          <input type="checkbox" checked={chosen.includes(value)} onChange={() => toggle(value)} />
          <span>{labelOf(value)}</span>
          <small>{counts?.[found.indexOf(value)]?.count}</small>
        </label>
      ))}
      {shown.length < values.length && (
        <button type="button" onClick={() => setShowsAll(true)}>
          {text('searchMore', { count: values.length - shown.length })}
        </button>
      )}
    </fieldset>
  )
}

import { useState } from 'react'

import type { Facets } from '../../../core/overviews.ts'
import { useAddress } from '../../ui/index.ts'
import { useRecords } from '../directory/index.ts'
import { Facet } from './Facet.tsx'

const DIRECTORIES = { owner: 'users', department: 'departments' } as const
const MOST_NAMES = 50

type Props = { name: keyof typeof DIRECTORIES; counts: Facets['owner'] | undefined }

/** A facet whose values are ids. It remembers those it has seen, as the facet keeps offering them. */
export function NamedFacet({ name, counts }: Props) {
  const found = counts?.map(({ value }) => String(value)) ?? []
  const needed = [...found, ...useAddress().query.getAll(name)].slice(0, MOST_NAMES)
  const [ids, setIds] = useState(needed)
  if (needed.some((id) => !ids.includes(id)))
    setIds([...new Set([...needed, ...ids])].slice(0, MOST_NAMES))
  const { nameOf } = useRecords(DIRECTORIES[name], { ids })
  return <Facet name={name} counts={counts} labelOf={nameOf} />
}

'use client'
import './SearchScreen.css'

import { Button } from '@payloadcms/ui'
import { useCallback, useState } from 'react'

import type { SearchResult } from '../../../core/overviews.ts'
import { SelectFilter } from '../../ui/filters/SelectFilter.tsx'
import { WordsFilter } from '../../ui/filters/WordsFilter.tsx'
import { NodeList } from '../nodes/NodeList.tsx'
import { Pager } from '../../ui/Pager.tsx'
import { Pending } from '../../ui/Pending.tsx'
import { Placeholder } from '../../ui/Placeholder.tsx'
import { IN_ROW } from '../../ui/buttonLook.ts'
import { useAddress } from '../../ui/useAddress.ts'
import { useLatest } from '../../ui/useLatest.ts'
import { useRest } from '../../api/useRest.ts'
import { useText } from '../../ui/useText.ts'
import { FILTERS, searchParameters } from './parameters.ts'
import { SearchFilters } from './SearchFilters.tsx'

const SORTS = [
  ['', 'relevance'],
  ['-updatedAt', 'lastModified'],
  ['-createdAt', 'newest'],
  ['createdAt', 'oldest'],
  ['name', 'name'],
  ['-name', 'nameReversed'],
  ['-fileSize', 'largest'],
  ['fileSize', 'smallest'],
] as const

export function SearchScreen() {
  const text = useText()
  const { dms, get } = useRest()
  const { query, page, change } = useAddress()
  const [showsFilters, setShowsFilters] = useState(false)
  const address = `${dms(['search'], { page })}&${searchParameters(query)}`
  const found = useLatest(useCallback(() => get<SearchResult>(address), [address, get]))
  const { data } = found
  const applied = FILTERS.filter((name) => query.has(name))

  return (
    <>
      <h1>{text('search')}</h1>
      <div className="chancery-search__words">
        <WordsFilter label={text('searchDocuments')} />
        <p>{text('searchSyntax')}</p>
      </div>
      <div className="chancery-search">
        <div className="chancery-search__bar">
          <Button
            {...IN_ROW}
            className="chancery-search__toggle"
            margin={false}
            extraButtonProps={{ 'aria-expanded': showsFilters }}
            onClick={() => setShowsFilters(!showsFilters)}
          >
            {text('searchFilters')}
          </Button>
          <span role="status">{data && text('searchResults', { count: data.totalDocs })}</span>
          {applied.length > 0 && (
            <Button
              {...IN_ROW}
              margin={false}
              onClick={() => change(Object.fromEntries(applied.map((name) => [name, undefined])))}
            >
              {text('searchClear')}
            </Button>
          )}
          <SelectFilter
            name="sort"
            label={text('searchSort')}
            options={SORTS.map(([value, word]) => ({ value, label: text(`searchSort_${word}`) }))}
          />
        </div>
        <section
          className="chancery-search__filters"
          aria-label={text('searchFilters')}
          data-open={showsFilters}
        >
          <SearchFilters facets={data?.facets} />
        </section>
        <div className="chancery-search__results" aria-busy={found.isBusy}>
          {!data ? (
            <Pending {...found} />
          ) : data.items.length === 0 ? (
            <Placeholder message={text(data.totalDocs > 0 ? 'emptyPage' : 'searchNothing')} />
          ) : (
            <NodeList nodes={data.items} />
          )}
          {data && <Pager hasNextPage={data.hasNextPage} />}
        </div>
      </div>
    </>
  )
}

'use client'
import './index.css'

import { Button } from '@payloadcms/ui'
import { useCallback, useState } from 'react'

import type { SearchResult } from '../../core/overviews.ts'
import { SelectFilter } from '../Filters/SelectFilter.tsx'
import { WordsFilter } from '../Filters/WordsFilter.tsx'
import { NodeList } from '../NodeList/index.tsx'
import { Pager } from '../Pager/index.tsx'
import { Pending } from '../Pending/index.tsx'
import { Placeholder } from '../Placeholder/index.tsx'
import { IN_ROW } from '../shared/buttonLook.ts'
import { useAddress } from '../shared/useAddress.ts'
import { useLatest } from '../shared/useLatest.ts'
import { useRest } from '../shared/useRest.ts'
import { useText } from '../shared/useText.ts'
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

import './SearchScreen.css'

import { keepPreviousData } from '@tanstack/react-query'
import { useState } from 'react'

import type { SearchResult } from '../../../core/overviews.ts'
import { useGet } from '../../api/index.ts'
import {
  Button,
  Hint,
  IN_ROW,
  Pager,
  SelectFilter,
  useAddress,
  useText,
  WhenListed,
  WordsFilter,
} from '../../ui/index.ts'
import { NodeList } from '../nodes/index.ts'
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
  const { query, page, change } = useAddress()
  const [showsFilters, setShowsFilters] = useState(false)
  const found = useGet<SearchResult>(
    ({ dms }) => `${dms(['search'], { page })}&${searchParameters(query)}`,
    // The last results stay on show meanwhile, so that the filters keep their focus.
    { placeholderData: keepPreviousData },
  )
  const { data } = found
  const nodes = data?.items ?? []
  const applied = FILTERS.filter((name) => query.has(name))

  return (
    <>
      <h1>{text('search')}</h1>
      <div className="chancery-search__words">
        <WordsFilter label={text('searchDocuments')} />
        <Hint>{text('searchSyntax')}</Hint>
      </div>
      <div className="chancery-search">
        <div className="chancery-search__bar">
          <Button
            {...IN_ROW}
            className="chancery-search__toggle"
            extraButtonProps={{ 'aria-expanded': showsFilters }}
            onClick={() => setShowsFilters(!showsFilters)}
          >
            {text('searchFilters')}
          </Button>
          <span role="status">{data && text('searchResults', { count: data.totalDocs })}</span>
          {applied.length > 0 && (
            <Button
              {...IN_ROW}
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
        <div className="chancery-search__results" aria-busy={found.isFetching}>
          <WhenListed
            query={found}
            list={nodes}
            whenEmpty={text(data?.totalDocs ? 'emptyPage' : 'searchNothing')}
          >
            <NodeList nodes={nodes} />
          </WhenListed>
          {data && <Pager hasNextPage={data.hasNextPage} />}
        </div>
      </div>
    </>
  )
}

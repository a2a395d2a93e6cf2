import type { Facets } from '../../../core/overviews.ts'
import {
  EFFECTIVE_VISIBILITIES,
  holdsFolders,
  KINDS,
  NODE_STATUSES,
} from '../../../core/vocabulary.ts'
import { DaysFilter, SelectFilter, useText } from '../../ui/index.ts'
import { RecordFilter } from '../directory/index.ts'
import { shortTypeName } from '../nodes/index.ts'
import { Facet } from './Facet.tsx'
import { NamedFacet } from './NamedFacet.tsx'
import { PERIODS } from './parameters.ts'

const SCOPES = ['owned', 'shared', 'favourites', 'recent'] as const
const CONTAINERS = { 'where[kind][in]': KINDS.filter(holdsFolders) }

function vocabulary<Word extends string>(words: readonly Word[], label: (word: Word) => string) {
  const labels = new Map<string, string>(words.map((word) => [word, label(word)]))
  return { always: words, labelOf: (value: string) => labels.get(value) ?? value }
}

export function SearchFilters({ facets }: { facets: Facets | undefined }) {
  const text = useText()
  const any = { value: '', label: text('searchAny') }
  return (
    <>
      <RecordFilter name="under" label={text('searchUnder')} directory="nodes" where={CONTAINERS} />
      <SelectFilter
        name="scope"
        label={text('searchScope')}
        options={[any, ...SCOPES.map((value) => ({ value, label: text(`mineTab_${value}`) }))]}
      />
      <Facet name="format" counts={facets?.format} labelOf={shortTypeName} />
      <Facet
        name="kind"
        counts={facets?.kind}
        {...vocabulary(KINDS, (kind) => text(`kind_${kind}`))}
      />
      <Facet
        name="visibility"
        {...vocabulary(EFFECTIVE_VISIBILITIES, (each) => text(`visibility_${each}`))}
      />
      <Facet
        name="status"
        counts={facets?.status}
        {...vocabulary(NODE_STATUSES, (each) => text(`nodeStatus_${each}`))}
      />
      <Facet name="category" counts={facets?.category} />
      <Facet name="tag" counts={facets?.tag} />
      <NamedFacet name="owner" counts={facets?.owner} />
      <NamedFacet name="department" counts={facets?.department} />
      <SelectFilter
        name="template"
        label={text('searchTemplates')}
        options={[
          any,
          { value: 'true', label: text('searchOnlyTemplates') },
          { value: 'false', label: text('searchNoTemplates') },
        ]}
      />
      {PERIODS.map((period) => (
        <DaysFilter
          key={period}
          label={text(`searchPeriod_${period}`)}
          from={`${period}From`}
          to={`${period}To`}
        />
      ))}
    </>
  )
}

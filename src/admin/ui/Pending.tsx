import type { ReactNode } from 'react'

import { Button, SECONDARY } from './Button.tsx'
import { Placeholder } from './Placeholder.tsx'
import { useText } from './useText.ts'

export type QueryState = { data: unknown; error: Error | null; refetch: () => unknown }

/** One part of a screen whose data is on its way, or did not come. */
export function Pending({ query }: { query: Omit<QueryState, 'data'> }) {
  const text = useText()
  if (!query.error) return <Placeholder message={text('loading')} />
  return (
    <Placeholder message={query.error.message} isError>
      <Button {...SECONDARY} onClick={() => query.refetch()}>
        {text('tryAgain')}
      </Button>
    </Placeholder>
  )
}

type ListProps = { query: QueryState; list: unknown[]; whenEmpty: string; children: ReactNode }

/** Shows its children once `list`, which comes from `query`, has something in it. */
export function WhenListed({ query, list, whenEmpty, children }: ListProps) {
  if (!query.data) return <Pending query={query} />
  return list.length > 0 ? children : <Placeholder message={whenEmpty} />
}

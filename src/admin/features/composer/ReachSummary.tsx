import { Hint, Problem, useText, Warnings } from '../../ui/index.ts'
import type { Reach } from './queries.ts'

const NAMES_SHOWN = 4

export function ReachSummary({ reach: { data, error, isStale } }: { reach: Reach }) {
  const text = useText()
  if (error) return <Problem message={error.message} />
  const count = data?.totalCount ?? 0
  const shown = data?.users.slice(0, NAMES_SHOWN) ?? []
  const names = shown.map(({ name }) => name).join(', ')
  const others = count - shown.length
  return (
    <>
      <div className="chancery-compose__reach" role="status">
        <strong>{isStale ? text('composeCounting') : text('composeReach', { count })}</strong>
        {names && (
          <Hint>{others > 0 ? text('composeReachMore', { names, count: others }) : names}</Hint>
        )}
      </div>
      <Warnings warnings={data?.warnings ?? []} />
    </>
  )
}

import type { PersonalOverview } from '../../../core/overviews.ts'
import { BarChart, Card, useFormats, useText } from '../../ui/index.ts'
import { shortTypeName } from '../nodes/index.ts'
import { Storage } from './Storage.tsx'

const MOST_TYPES = 8
const MONTHS_SHOWN = 6

/** The first day of each of the last months in UTC, which is how the server groups them. */
function lastMonths(): Date[] {
  const now = new Date()
  return Array.from(
    { length: MONTHS_SHOWN },
    (_, ago) => new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() - ago)),
  ).reverse()
}

export function Usage({ overview }: { overview: PersonalOverview }) {
  const text = useText()
  const format = useFormats()
  const { byType, byMonth } = overview.usage
  const types = byType
    .toSorted((one, other) => other.bytes - one.bytes)
    .slice(0, MOST_TYPES)
    .map(({ value, bytes }) => ({
      label: value ? shortTypeName(value) : text('unavailable'),
      value: bytes,
      valueLabel: format.size(bytes),
    }))
  const months = lastMonths().map((month) => ({
    label: month.toLocaleString(format.language, {
      month: 'short',
      year: 'numeric',
      timeZone: 'UTC',
    }),
    value: byMonth.find(({ value }) => value === month.toISOString().slice(0, 7))?.count ?? 0,
  }))
  return (
    <>
      <Card title={text('mineStorage')}>
        <Storage overview={overview} />
      </Card>
      <div className="chancery-tile">
        <BarChart title={text('mineByType')} bars={types} />
      </div>
      <div className="chancery-tile">
        <BarChart title={text('mineByMonth')} bars={byMonth.length > 0 ? months : []} />
      </div>
    </>
  )
}

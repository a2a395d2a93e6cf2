import type { AcknowledgementProgress } from '../../../core/acknowledgements.ts'
import { Card, Counts, Hint, ProgressBar, Table, useFormats, useText } from '../../ui/index.ts'

const COUNTS = ['expected', 'acknowledged', 'outstanding', 'overdue'] as const

export function Totals({
  progress: { totals, requiredVersion },
}: {
  progress: AcknowledgementProgress
}) {
  const text = useText()
  const format = useFormats()
  const [done, total] = [totals.expected - totals.outstanding, totals.expected]
  return (
    <Card title={text('readingProgress')}>
      <ProgressBar label={text('readingProgress')} done={done} total={total} />
      <Hint>
        {text('readingProgressOf', {
          done: format.count(done),
          total: format.count(total),
          version: requiredVersion,
        })}
      </Hint>
      <Counts
        counts={COUNTS.map((name) => ({
          label: text(`readingCount_${name}`),
          count: totals[name],
        }))}
      />
    </Card>
  )
}

export function ByDepartment({ progress }: { progress: AcknowledgementProgress }) {
  const text = useText()
  const format = useFormats()
  const rows = progress.byDepartment.map(({ department, ...counts }) => {
    const name = department ?? text('readingNoDepartment')
    const done = counts.expected - counts.outstanding
    const bar = <ProgressBar label={name} done={done} total={counts.expected} />
    return {
      key: department ?? '',
      cells: [name, bar, ...COUNTS.map((each) => format.count(counts[each]))],
    }
  })
  const columns = [
    text('readingDepartment'),
    text('readingProgress'),
    ...COUNTS.map((name) => text(`readingCount_${name}`)),
  ]
  return (
    <Card title={text('readingByDepartment')}>
      <Table columns={columns} rows={rows} />
    </Card>
  )
}

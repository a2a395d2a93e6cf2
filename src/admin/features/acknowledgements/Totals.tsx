import type { AcknowledgementProgress } from '../../../core/acknowledgements.ts'
import { Card, Counts, Hint, ProgressBar, Table, useFormats, useText } from '../../ui/index.ts'

const COUNTS = ['expected', 'acknowledged', 'outstanding', 'overdue'] as const

type Props = { progress: AcknowledgementProgress }

export function Totals({ progress: { totals, requiredVersion } }: Props) {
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

export function ByDepartment({ progress }: Props) {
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
  const counts = COUNTS.map((name) => `readingCount_${name}` as const)
  return (
    <Card title={text('readingByDepartment')}>
      <Table columns={['readingDepartment', 'readingProgress', ...counts]} rows={rows} />
    </Card>
  )
}

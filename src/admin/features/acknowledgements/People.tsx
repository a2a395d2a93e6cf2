import type { ReactNode } from 'react'

import type { AcknowledgementProgress, Reader } from '../../../core/acknowledgements.ts'
import {
  Card,
  Pager,
  Placeholder,
  Table,
  Tabs,
  useAddress,
  useFormats,
  useText,
} from '../../ui/index.ts'
import { Due } from './Due.tsx'

export const PEOPLE_PER_PAGE = 50

const TABS = ['outstanding', 'acknowledged'] as const

const rowOf = ({ user, name, email, department }: Reader, ...more: ReactNode[]) => ({
  key: user,
  cells: [name, email, department, ...more],
})

export function People({ progress }: { progress: AcknowledgementProgress }) {
  const text = useText()
  const format = useFormats()
  const { oneOf, change } = useAddress()
  const { totals, page } = progress
  const tab = oneOf('tab', TABS) ?? (totals.outstanding > 0 ? 'outstanding' : 'acknowledged')
  const { columns, rows } =
    tab === 'outstanding'
      ? {
          columns: ['readingDueColumn'] as const,
          rows: progress.outstanding.map((reader) => rowOf(reader, <Due dueAt={reader.dueAt} />)),
        }
      : {
          columns: ['readingVersion', 'readingCount_acknowledged'] as const,
          rows: progress.acknowledged.map((record) =>
            rowOf(record, record.version, format.time(record.acknowledgedAt)),
          ),
        }
  return (
    <Card title={text('readingPeople')}>
      <Tabs
        label={text('readingPeople')}
        values={TABS}
        labelOf={(each) => text(`readingCount_${each}`)}
        value={tab}
        onChange={(wanted) => change({ tab: wanted })}
      >
        {rows.length === 0 ? (
          <Placeholder message={text(`readingNobody_${tab}`)} />
        ) : (
          <Table
            columns={['readingName', 'readingEmail', 'readingDepartment', ...columns]}
            rows={rows}
          />
        )}
        <Pager hasNextPage={page * PEOPLE_PER_PAGE < totals[tab]} />
      </Tabs>
    </Card>
  )
}

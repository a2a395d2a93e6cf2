import type { ReactNode } from 'react'

import type { Reader, ReadingProgress } from '../../core/reading.ts'
import { Card } from '../Card/index.tsx'
import { Pager } from '../Pager/index.tsx'
import { Placeholder } from '../Placeholder/index.tsx'
import { Due } from '../Reading/Due.tsx'
import { PEOPLE_PER_PAGE } from '../Reading/useReadingApi.ts'
import { useAddress } from '../shared/useAddress.ts'
import { useFormats } from '../shared/useFormats.ts'
import { useText } from '../shared/useText.ts'
import { Table } from '../Table/index.tsx'
import { TabStrip } from '../TabStrip/index.tsx'

const TABS = ['outstanding', 'acknowledged'] as const

const rowOf = ({ user, name, email, department }: Reader, ...more: ReactNode[]) => ({
  key: user,
  cells: [name, email, department, ...more],
})

export function People({ progress }: { progress: ReadingProgress }) {
  const text = useText()
  const format = useFormats()
  const { query, change } = useAddress()
  const { totals, page } = progress
  const tab =
    TABS.find((each) => each === query.get('tab')) ??
    (totals.outstanding > 0 ? 'outstanding' : 'acknowledged')
  const { columns, rows } =
    tab === 'outstanding'
      ? {
          columns: [text('readingDueColumn')],
          rows: progress.outstanding.map((reader) => rowOf(reader, <Due dueAt={reader.dueAt} />)),
        }
      : {
          columns: [text('readingVersion'), text('readingCount_acknowledged')],
          rows: progress.acknowledged.map((record) =>
            rowOf(record, record.version, format.time(record.acknowledgedAt)),
          ),
        }
  return (
    <Card title={text('readingPeople')}>
      <TabStrip
        label={text('readingPeople')}
        tabs={TABS}
        labelOf={(each) => text(`readingCount_${each}`)}
        current={tab}
        onChange={(wanted) => change({ tab: wanted })}
      />
      {rows.length === 0 ? (
        <Placeholder message={text(`readingNobody_${tab}`)} />
      ) : (
        <Table
          columns={[
            text('readingName'),
            text('readingEmail'),
            text('readingDepartment'),
            ...columns,
          ]}
          rows={rows}
        />
      )}
      <Pager hasNextPage={page * PEOPLE_PER_PAGE < totals[tab]} />
    </Card>
  )
}

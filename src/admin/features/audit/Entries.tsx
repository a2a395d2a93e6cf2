import type { Id, Page } from '../../../core/types.ts'
import { useGet } from '../../api/index.ts'
import {
  Hint,
  Pager,
  Pending,
  Placeholder,
  Table,
  useAddress,
  useFormats,
  useText,
} from '../../ui/index.ts'
import { type AuditFilter, whereOf } from './filters.ts'

type Entry = Record<'actorName' | 'nodeName' | 'address', string | null> & {
  id: Id
  action: string
  changes: object | null
  createdAt: string
}

const COLUMNS = ['time', 'actor', 'action', 'node', 'address', 'changes'] as const
const PAGE_SIZE = 50

export function Entries({ filter }: { filter: AuditFilter }) {
  const text = useText()
  const format = useFormats()
  const { page } = useAddress()
  const query = { ...whereOf(filter), page, limit: PAGE_SIZE }
  const loaded = useGet<Page & { docs: Entry[] }>(({ collection }) =>
    collection('auditLogs', [], query),
  )
  if (!loaded.data) return <Pending query={loaded} />

  const { docs, totalDocs, hasNextPage } = loaded.data
  if (totalDocs === 0) return <Placeholder message={text('auditNothing')} />
  const rows = docs.map(({ id, createdAt, actorName, action, nodeName, address, changes }) => ({
    key: id,
    cells: [
      <time dateTime={createdAt} title={createdAt}>
        {format.time(createdAt)}
      </time>,
      actorName ?? text('explorerSystem'),
      <code>{action}</code>,
      nodeName,
      address,
      changes && Object.keys(changes).length > 0 && (
        <details>
          <summary>{text('details')}</summary>
          <pre>{JSON.stringify(changes, null, 2)}</pre>
        </details>
      ),
    ],
  }))

  return (
    <div className="chancery-audit__entries">
      <Hint>{text('auditEntries', { count: totalDocs })}</Hint>
      <Table columns={COLUMNS.map((column) => `auditColumn_${column}` as const)} rows={rows} />
      <Pager hasNextPage={hasNextPage} />
    </div>
  )
}

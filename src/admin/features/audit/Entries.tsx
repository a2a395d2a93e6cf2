import { useCallback } from 'react'

import type { Id, Page } from '../../../core/types.ts'
import { Pager } from '../../ui/Pager.tsx'
import { Pending } from '../../ui/Pending.tsx'
import { Placeholder } from '../../ui/Placeholder.tsx'
import { useAddress } from '../../ui/useAddress.ts'
import { useFormats } from '../../ui/useFormats.ts'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useRest } from '../../api/useRest.ts'
import { useText } from '../../ui/useText.ts'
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
  const { collection, get } = useRest()
  const { page } = useAddress()
  const url = collection('auditLogs', [], { ...whereOf(filter), page, limit: PAGE_SIZE })
  const loaded = useLoaded(useCallback(() => get<Page & { docs: Entry[] }>(url), [get, url]))
  if (!loaded.data) return <Pending {...loaded} />

  const { docs, totalDocs, hasNextPage } = loaded.data
  if (totalDocs === 0) return <Placeholder message={text('auditNothing')} />
  return (
    <>
      <table className="chancery-audit__entries">
        <caption>{text('auditEntries', { count: totalDocs })}</caption>
        <thead>
          <tr>
            {COLUMNS.map((column) => (
              <th key={column} scope="col">
                {text(`auditColumn_${column}`)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {docs.map(({ id, createdAt, actorName, action, nodeName, address, changes }) => (
            <tr key={id}>
              <td>
                <time dateTime={createdAt} title={createdAt}>
                  {format.time(createdAt)}
                </time>
              </td>
              <td>{actorName ?? text('explorerSystem')}</td>
              <td>
                <code>{action}</code>
              </td>
              <td>{nodeName}</td>
              <td>{address}</td>
              <td>
                {changes && Object.keys(changes).length > 0 && (
                  <details>
                    <summary>{text('details')}</summary>
                    <pre>{JSON.stringify(changes, null, 2)}</pre>
                  </details>
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <Pager hasNextPage={hasNextPage} />
    </>
  )
}

import './index.css'

import type { Listing } from '../../core/types.ts'
import type { OwnRequest } from '../shared/useApi.ts'
import { useText } from '../shared/useText.ts'
import { ItemRow } from './ItemRow.tsx'

const COLUMNS = ['name', 'kind', 'visibility', 'size', 'modified', 'actions'] as const

type Props = { items: Listing['items']; pending: OwnRequest[]; onAsked: () => void }

export function ItemTable({ items, pending, onAsked }: Props) {
  const text = useText()
  return (
    <div className="chancery-items">
      <table>
        <thead>
          <tr>
            {COLUMNS.map((column) => (
              <th key={column} scope="col">
                {text(column)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {items.map((item) => (
            <ItemRow
              key={item.id}
              item={item}
              pending={pending.find(({ node }) => node === item.id)}
              onAsked={onAsked}
            />
          ))}
        </tbody>
      </table>
    </div>
  )
}

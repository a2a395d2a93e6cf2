import './Table.css'

import type { Key, ReactNode } from 'react'

import type { TextKey } from '../strings.ts'
import { useText } from './useText.ts'

type Props = { columns: TextKey[]; rows: { key: Key; cells: ReactNode[] }[] }

export function Table({ columns: keys, rows }: Props) {
  const text = useText()
  const columns = keys.map((key) => text(key))
  return (
    <div className="chancery-table">
      <table>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column} scope="col">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ key, cells }) => (
            <tr key={key}>
              {cells.map((cell, at) => (
                <td key={at} data-column={columns[at]}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}

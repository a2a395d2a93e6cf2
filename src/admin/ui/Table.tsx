import './Table.css'

import type { ReactNode } from 'react'

import type { Id } from '../../core/types.ts'

type Props = { columns: string[]; rows: { key: Id; cells: ReactNode[] }[] }

export const Table = ({ columns, rows }: Props) => (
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

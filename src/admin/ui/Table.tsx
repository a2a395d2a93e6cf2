import './Table.css'

import type { Key, ReactNode } from 'react'

type Props = { columns: string[]; rows: { key: Key; cells: ReactNode[] }[] }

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

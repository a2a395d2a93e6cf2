import './Placeholder.css'

import type { ReactNode } from 'react'

type Props = { message: string; isError?: boolean; children?: ReactNode }

/** Stands where content would be while it is loading, missing or refused. */
export const Placeholder = ({ message, isError, children }: Props) => (
  <div className="chancery-placeholder">
    <p role={isError ? 'alert' : 'status'}>{message}</p>
    {children}
  </div>
)

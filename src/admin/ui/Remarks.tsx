import './Remarks.css'

import type { ReactNode } from 'react'

export const Hint = ({ children }: { children: ReactNode }) => (
  <p className="chancery-hint">{children}</p>
)

export const Warnings = ({ warnings }: { warnings: string[] }) =>
  warnings.map((warning) => (
    <p key={warning} className="chancery-remark">
      {warning}
    </p>
  ))

export const Problem = ({ message }: { message: string | null | undefined }) =>
  message && (
    <p role="alert" className="chancery-remark chancery-remark--problem">
      {message}
    </p>
  )

import type { ReactNode } from 'react'

export const Hint = ({ children }: { children: ReactNode }) => (
  <p className="chancery-campaign-hint">{children}</p>
)

export const Warnings = ({ warnings }: { warnings: string[] }) =>
  warnings.map((warning) => (
    <p key={warning} className="chancery-campaign-note">
      {warning}
    </p>
  ))

export const Problem = ({ message }: { message: string | null | undefined }) =>
  message && (
    <p role="alert" className="chancery-campaign-note chancery-campaign-note--problem">
      {message}
    </p>
  )

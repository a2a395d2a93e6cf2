import './Remarks.css'

import { Banner } from '@payloadcms/ui'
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

/** Payload's banner alone is not announced. */
export const Problem = ({ message }: { message: string | null | undefined }) =>
  message && (
    <div role="alert">
      <Banner type="error">{message}</Banner>
    </div>
  )

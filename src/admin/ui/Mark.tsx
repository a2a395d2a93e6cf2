import './Mark.css'

import type { ReactNode } from 'react'

export type Tone = 'green' | 'blue' | 'red' | 'dashed'

/** A small label, such as a status. */
export const Mark = ({ tone, children }: { tone?: Tone; children: ReactNode }) => (
  <span className="chancery-mark" data-tone={tone}>
    {children}
  </span>
)

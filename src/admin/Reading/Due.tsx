import './index.css'

import { useFormats } from '../shared/useFormats.ts'
import { useText } from '../shared/useText.ts'

export function Due({ dueAt }: { dueAt: string | null }) {
  const text = useText()
  const format = useFormats()
  if (!dueAt) return null
  const isOverdue = Date.parse(dueAt) <= Date.now()
  return (
    <span className="chancery-due" data-overdue={isOverdue}>
      {text(isOverdue ? 'readingOverdue' : 'readingDue', { time: format.time(dueAt) })}
    </span>
  )
}

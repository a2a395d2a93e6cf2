import './ConfirmationBar.css'

import { useFormats, useText } from '../../ui/index.ts'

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

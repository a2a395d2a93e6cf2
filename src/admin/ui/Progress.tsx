import './Progress.css'

import { useFormats } from './useFormats.ts'

type Props = { label: string; done: number; total: number }

export const ProgressBar = ({ label, done, total }: Props) => (
  <progress className="chancery-progress" aria-label={label} value={done} max={total} />
)

export function Counts({ counts }: { counts: { label: string; count: number }[] }) {
  const format = useFormats()
  return (
    <dl className="chancery-counts">
      {counts.map(({ label, count }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{format.count(count)}</dd>
        </div>
      ))}
    </dl>
  )
}

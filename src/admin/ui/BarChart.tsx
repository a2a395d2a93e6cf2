import './BarChart.css'

import { useText } from './useText.ts'

type Bar = { label: string; value: number; valueLabel?: string }

/** Every label and value is text, so the bars are only decoration to a screen reader. */
export function BarChart({ title, bars }: { title: string; bars: readonly Bar[] }) {
  const text = useText()
  const longest = Math.max(...bars.map(({ value }) => value), Number.MIN_VALUE)
  return (
    <figure className="chancery-bars">
      <figcaption>{title}</figcaption>
      {bars.length === 0 ? (
        <p>{text('homeNoFigures')}</p>
      ) : (
        <ul>
          {bars.map(({ label, value, valueLabel }, index) => (
            <li key={index}>
              <span className="chancery-bars__label">{label}</span>
              <span
                className="chancery-bars__bar"
                style={{ width: `${(100 * value) / longest}%` }}
              />
              <span className="chancery-bars__value">{valueLabel ?? value}</span>
            </li>
          ))}
        </ul>
      )}
    </figure>
  )
}

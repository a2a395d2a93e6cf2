import './index.css'

type Props<Value> = {
  label: string
  values: readonly Value[]
  labelOf: (value: Value) => string
  value: Value
  onChange: (value: Value) => void
}

/** A row of buttons, of which one is pressed, that chooses what is shown below. */
export function Switcher<Value extends string>(props: Props<Value>) {
  const { label, values, labelOf, value, onChange } = props
  return (
    <div className="chancery-switcher" role="group" aria-label={label}>
      {values.map((each) => (
        <button key={each} type="button" aria-pressed={each === value} onClick={() => onChange(each)}>
          {labelOf(each)}
        </button>
      ))}
    </div>
  )
}

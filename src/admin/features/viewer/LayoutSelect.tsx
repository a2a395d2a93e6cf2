import { useText } from '../../ui/index.ts'
import { type Layout, LAYOUTS } from './arrange.ts'

type Props = { layout: Layout; onChange: (layout: Layout) => void }

export function LayoutSelect({ layout, onChange }: Props) {
  const text = useText()
  return (
    <select
      aria-label={text('viewerLayout')}
      value={layout}
      onChange={({ target }) => onChange(LAYOUTS[target.selectedIndex] ?? layout)}
    >
      {LAYOUTS.map((each) => (
        <option key={each} value={each}>
          {text(`viewerLayout_${each}`)}
        </option>
      ))}
    </select>
  )
}

import type { ChangeSettings, ViewSettings } from '../useViewSettings.ts'
import { Glyph } from '../../../ui/Glyph.tsx'
import { useText } from '../../../ui/useText.ts'
import { HEADINGS, type Layout } from './columns.ts'

type Props = { layout: Layout; settings: ViewSettings; onChange: ChangeSettings }

export function HeaderRow({ layout, settings, onChange }: Props) {
  const text = useText()
  const { isReversed } = settings
  return (
    <div
      role="row"
      aria-rowindex={1}
      className="chancery-contents__header"
      style={{ height: layout.headerHeight }}
    >
      {(['name', ...layout.columns] as const).map((column) => {
        const { label, sortBy } = HEADINGS[column]
        const isSorted = sortBy === settings.sortBy
        return (
          <div
            key={column}
            role="columnheader"
            data-column={column}
            aria-sort={isSorted ? (isReversed ? 'descending' : 'ascending') : undefined}
          >
            {sortBy ? (
              // The keyboard has the sort menu, and needs no more stops on its way to the items.
              <button
                type="button"
                tabIndex={-1}
                onClick={() => onChange({ sortBy, isReversed: isSorted && !isReversed })}
              >
                {text(label)}
                {isSorted && <Glyph name={isReversed ? 'down' : 'up'} />}
              </button>
            ) : (
              text(label)
            )}
          </div>
        )
      })}
    </div>
  )
}

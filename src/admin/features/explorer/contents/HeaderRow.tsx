import { Glyph, useText } from '../../../ui/index.ts'
import { useViewSettings } from '../useViewSettings.ts'
import { HEADINGS, type Layout } from './columns.ts'

export function HeaderRow({ layout }: { layout: Layout }) {
  const text = useText()
  const settings = useViewSettings()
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
                onClick={() => settings.change({ sortBy, isReversed: isSorted && !isReversed })}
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

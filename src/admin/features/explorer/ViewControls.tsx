import { IconButton, IN_ROW, MenuButton, useText } from '../../ui/index.ts'
import { SORT_FIELDS, useViewSettings, VIEWS } from './useViewSettings.ts'

export function ViewControls() {
  const text = useText()
  const { view, sortBy, isReversed, showsPanel, change } = useViewSettings()

  return (
    <div className="chancery-explorer__settings">
      <MenuButton
        label={text('explorerSortBy', { field: text(`explorerSort_${sortBy}`) })}
        look={IN_ROW}
        entries={SORT_FIELDS.map((field) => ({
          label: text(`explorerSort_${field}`),
          run: () => change({ sortBy: field, isReversed: field === 'updatedAt' }),
        }))}
      />
      {sortBy !== 'order' && (
        <IconButton
          label={text('explorerReverse')}
          glyph={isReversed ? 'down' : 'up'}
          onClick={() => change({ isReversed: !isReversed })}
        />
      )}
      {VIEWS.map((each) => (
        <IconButton
          key={each}
          label={text(`explorerView_${each}`)}
          glyph={each}
          isPressed={each === view}
          onClick={() => change({ view: each })}
        />
      ))}
      <IconButton
        label={text('explorerPanel')}
        glyph="panel"
        isPressed={showsPanel}
        onClick={() => change({ showsPanel: !showsPanel })}
      />
    </div>
  )
}

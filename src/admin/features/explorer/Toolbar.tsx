import { ActionMenu } from '../../ui/Menu.tsx'
import { IN_ROW } from '../../ui/buttonLook.ts'
import { useText } from '../../ui/useText.ts'
import { TabStrip } from '../../ui/Tabs.tsx'
import { IconButton } from '../../ui/IconButton.tsx'
import { type Tab, TABS } from './useNavigation.ts'
import { type ChangeSettings, SORT_FIELDS, VIEWS, type ViewSettings } from './useViewSettings.ts'

type Props = {
  tab: Tab
  onTab: (tab: Tab) => void
  settings: ViewSettings
  onChange: ChangeSettings
}

export function Toolbar({ tab, onTab, settings, onChange }: Props) {
  const text = useText()
  const { view, sortBy, isReversed, showsPanel } = settings
  return (
    <div className="chancery-explorer__toolbar">
      <TabStrip
        label={text('explorerTabs')}
        tabs={TABS}
        labelOf={(each) => text(each === 'all' ? 'explorerAll' : `visibility_${each}`)}
        current={tab}
        onChange={onTab}
      />
      <div className="chancery-explorer__settings">
        <ActionMenu
          label={text('explorerSortBy', { field: text(`explorerSort_${sortBy}`) })}
          look={IN_ROW}
          actions={SORT_FIELDS.map((field) => ({
            label: text(`explorerSort_${field}`),
            run: () => onChange({ sortBy: field, isReversed: field === 'updatedAt' }),
          }))}
        />
        {sortBy !== 'order' && (
          <IconButton
            label={text('explorerReverse')}
            glyph={isReversed ? 'down' : 'up'}
            onClick={() => onChange({ isReversed: !isReversed })}
          />
        )}
        {VIEWS.map((each) => (
          <IconButton
            key={each}
            label={text(`explorerView_${each}`)}
            glyph={each}
            isPressed={each === view}
            onClick={() => onChange({ view: each })}
          />
        ))}
        <IconButton
          label={text('explorerPanel')}
          glyph="panel"
          isPressed={showsPanel}
          onClick={() => onChange({ showsPanel: !showsPanel })}
        />
      </div>
    </div>
  )
}

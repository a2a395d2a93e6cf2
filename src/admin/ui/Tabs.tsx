import './Tabs.css'

import { type ComponentProps, type ReactNode, useId } from 'react'
import { Tabs as AriaTabs, Tab, TabList, TabPanel } from 'react-aria-components'

import type { ChoiceProps } from './Choice.tsx'

type Props<Name> = ChoiceProps<Name> & {
  /** Controls that share the line of the tabs. */
  beside?: ReactNode
  /** What the current tab shows. It stays mounted when the tab changes. */
  children: ReactNode
}

export function Tabs<Name extends string>(props: Props<Name>) {
  const { label, values: tabs, labelOf, value: current, onChange, beside, children } = props
  // React Aria expects a panel for each tab, and would go on calling this one by the first tab's id.
  const panelId = useId()
  const controllingPanel = (tab: object) => <div {...tab} aria-controls={panelId} />

  // Without a `tabIndex`, it would drop the focus that it got while it was loading.
  const asThePanel = (panel: ComponentProps<'div'>) => (
    <div {...panel} id={panelId} tabIndex={panel.tabIndex ?? -1} />
  )

  return (
    <AriaTabs
      className="chancery-tabs"
      selectedKey={current}
      onSelectionChange={(key) => key !== current && onChange(key as Name)}
    >
      <div className="chancery-tabs__bar" hidden={tabs.length < 2}>
        <TabList aria-label={label}>
          {tabs.map((tab) => (
            <Tab key={tab} id={tab} render={controllingPanel}>
              {labelOf(tab)}
            </Tab>
          ))}
        </TabList>
        {beside}
      </div>
      <TabPanel id={current} render={asThePanel}>
        {children}
      </TabPanel>
    </AriaTabs>
  )
}

import './DetailsPanel.css'

import { useState } from 'react'

import type { NodeDoc } from '../../../core/types.ts'
import { AccessSummary } from '../sharing/ShareButton.tsx'
import { holdsFolders } from '../../api/kinds.ts'
import { useText } from '../../ui/useText.ts'
import { TabStrip } from '../../ui/Tabs.tsx'
import { Activity } from './Activity.tsx'
import { Properties } from './Properties.tsx'
import { Versions } from './Versions.tsx'

type Tab = 'properties' | 'access' | 'versions' | 'activity'

const tabsOf = ({ kind, abilities }: NodeDoc): Tab[] => [
  'properties',
  'access',
  ...(holdsFolders(kind) ? [] : ['versions' as const]),
  ...(abilities.share ? ['activity' as const] : []),
]

export function DetailsPanel({ node, onChanged }: { node: NodeDoc; onChanged: () => void }) {
  const text = useText()
  const [chosen, setChosen] = useState<Tab>('properties')
  const tabs = tabsOf(node)
  const tab = tabs.includes(chosen) ? chosen : 'properties'
  const labelOf = (each: Tab) => text(`explorerTab_${each}`)
  return (
    <div className="chancery-details">
      <TabStrip
        label={text('details')}
        tabs={tabs}
        labelOf={labelOf}
        current={tab}
        onChange={setChosen}
      />
      <div
        key={node.id}
        className="chancery-details__tab"
        role="tabpanel"
        tabIndex={0}
        aria-label={labelOf(tab)}
      >
        {tab === 'properties' && <Properties node={node} onChanged={onChanged} />}
        {tab === 'access' && <AccessSummary node={node} />}
        {tab === 'versions' && <Versions node={node} onChanged={onChanged} />}
        {tab === 'activity' && <Activity key={node.revision} node={node} />}
      </div>
    </div>
  )
}

import './DetailsPanel.css'

import { useState } from 'react'

import type { NodeDoc } from '../../../core/types.ts'
import { holdsFolders } from '../../../core/vocabulary.ts'
import { Tabs, useText } from '../../ui/index.ts'
import { AccessSummary } from '../sharing/index.ts'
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

export function DetailsPanel({ node }: { node: NodeDoc }) {
  const text = useText()
  const [chosen, setChosen] = useState<Tab>('properties')
  const tabs = tabsOf(node)
  const tab = tabs.includes(chosen) ? chosen : 'properties'
  const labelOf = (each: Tab) => text(`explorerTab_${each}`)
  return (
    <div className="chancery-details">
      <Tabs
        label={text('details')}
        values={tabs}
        labelOf={labelOf}
        value={tab}
        onChange={setChosen}
      >
        <div key={node.id} className="chancery-details__tab">
          {tab === 'properties' && <Properties node={node} />}
          {tab === 'access' && <AccessSummary node={node} />}
          {tab === 'versions' && <Versions node={node} />}
          {tab === 'activity' && <Activity key={node.revision} node={node} />}
        </div>
      </Tabs>
    </div>
  )
}

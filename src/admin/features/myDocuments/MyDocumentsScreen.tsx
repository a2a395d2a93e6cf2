'use client'
import './MyDocumentsScreen.css'

import { WordsFilter } from '../../ui/filters/WordsFilter.tsx'
import { Pending } from '../../ui/Pending.tsx'
import { useAddress } from '../../ui/useAddress.ts'
import { useText } from '../../ui/useText.ts'
import { useOverview } from './queries.ts'
import { TabStrip } from '../../ui/Tabs.tsx'
import { LISTS, OwnList } from './OwnList.tsx'
import { Trash } from './Trash.tsx'
import { Usage } from './Usage.tsx'

const TABS = [...LISTS, 'trash'] as const

export function MyDocumentsScreen() {
  const text = useText()
  const { query, change } = useAddress()
  const tab = TABS.find((each) => each === query.get('tab')) ?? 'owned'
  const overview = useOverview(1)
  return (
    <>
      <h1>{text('myDocuments')}</h1>
      <div className="chancery-mine">
        <div>
          <TabStrip
            label={text('myDocuments')}
            tabs={TABS}
            labelOf={(each) => text(`mineTab_${each}`)}
            current={tab}
            onChange={(wanted) => change({ tab: wanted })}
          />
          <WordsFilter label={text('mineSearch')} />
          {tab === 'trash' ? <Trash onChanged={overview.reload} /> : <OwnList list={tab} />}
        </div>
        <div>{overview.data ? <Usage overview={overview.data} /> : <Pending {...overview} />}</div>
      </div>
    </>
  )
}

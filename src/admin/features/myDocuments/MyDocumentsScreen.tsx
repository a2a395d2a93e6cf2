import './MyDocumentsScreen.css'

import { useDmsQuery } from '../../api/index.ts'
import { Pending, Tabs, useAddress, useText, WordsFilter } from '../../ui/index.ts'
import { OwnList } from './OwnList.tsx'
import { LISTS } from './queries.ts'
import { Trash } from './Trash.tsx'
import { Usage } from './Usage.tsx'

const TABS = [...LISTS, 'trash'] as const

export function MyDocumentsScreen() {
  const text = useText()
  const { oneOf, change } = useAddress()
  const tab = oneOf('tab', TABS) ?? 'owned'
  const overview = useDmsQuery('me', { limit: 1 })
  return (
    <>
      <h1>{text('myDocuments')}</h1>
      <div className="chancery-mine">
        <div>
          <Tabs
            label={text('myDocuments')}
            values={TABS}
            labelOf={(each) => text(`mineTab_${each}`)}
            value={tab}
            onChange={(wanted) => change({ tab: wanted })}
          >
            <WordsFilter label={text('mineSearch')} />
            {tab === 'trash' ? <Trash /> : <OwnList list={tab} />}
          </Tabs>
        </div>
        <div>
          {overview.data ? <Usage overview={overview.data} /> : <Pending query={overview} />}
        </div>
      </div>
    </>
  )
}

import './InboxScreen.css'

import { usePanel } from '../../api/index.ts'
import { Tabs, useAddress, useText } from '../../ui/index.ts'
import { FollowedList } from '../following/index.ts'
import { Messages } from './Messages.tsx'
import { PreferencesTab } from './PreferencesTab.tsx'

const TABS = ['all', 'unread', 'following', 'preferences'] as const

export function InboxScreen() {
  const text = useText()
  const { oneOf, change } = useAddress()
  const { parts } = usePanel()
  const tabs = TABS.filter((each) => each !== 'following' || parts.following)
  const tab = oneOf('tab', tabs) ?? 'all'
  return (
    <div className="chancery-inbox">
      <h1>{text('inbox')}</h1>
      <Tabs
        label={text('inbox')}
        values={tabs}
        labelOf={(each) => text(`inboxTab_${each}`)}
        value={tab}
        onChange={(wanted) => change({ tab: wanted, message: undefined })}
      >
        {tab === 'preferences' ? (
          <PreferencesTab />
        ) : tab === 'following' ? (
          <FollowedList />
        ) : (
          <Messages onlyUnread={tab === 'unread'} />
        )}
      </Tabs>
    </div>
  )
}

'use client'
import './InboxScreen.css'

import { usePanel } from '../../shell/PanelProvider.tsx'
import { TabStrip } from '../../ui/Tabs.tsx'
import { useAddress } from '../../ui/useAddress.ts'
import { useText } from '../../ui/useText.ts'
import { FollowedList } from '../following/FollowedList.tsx'
import { Messages } from './Messages.tsx'
import { PreferencesTab } from './PreferencesTab.tsx'

const TABS = ['all', 'unread', 'following', 'preferences'] as const

export function InboxScreen() {
  const text = useText()
  const { query, change } = useAddress()
  const { parts } = usePanel()
  const tabs = TABS.filter((each) => each !== 'following' || parts.following)
  const tab = tabs.find((each) => each === query.get('tab')) ?? 'all'
  return (
    <div className="chancery-inbox">
      <h1>{text('inbox')}</h1>
      <TabStrip
        label={text('inbox')}
        tabs={tabs}
        labelOf={(each) => text(`inboxTab_${each}`)}
        current={tab}
        onChange={(wanted) => change({ tab: wanted, message: undefined })}
      />
      {tab === 'preferences' ? (
        <PreferencesTab />
      ) : tab === 'following' ? (
        <FollowedList />
      ) : (
        <Messages onlyUnread={tab === 'unread'} />
      )}
    </div>
  )
}

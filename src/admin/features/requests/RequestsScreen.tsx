'use client'
import './RequestsScreen.css'

import { Pager } from '../../ui/Pager.tsx'
import { Pending } from '../../ui/Pending.tsx'
import { Placeholder } from '../../ui/Placeholder.tsx'
import { useAddress } from '../../ui/useAddress.ts'
import { useText } from '../../ui/useText.ts'
import { TabStrip } from '../../ui/Tabs.tsx'
import { RequestCard } from './RequestCard.tsx'
import { TABS, useRequests } from './queries.ts'

export function RequestsScreen() {
  const text = useText()
  const { query, page, change } = useAddress()
  const tab = TABS.find((each) => each === query.get('tab')) ?? 'waiting'
  const { data, error, reload } = useRequests(tab, page)
  return (
    <>
      <h1>{text('requests')}</h1>
      <TabStrip
        label={text('requestsTabs')}
        tabs={TABS}
        labelOf={(each) => text(`requestsTab_${each}`)}
        current={tab}
        onChange={(each) => change({ tab: each })}
      />
      {!data && <Pending error={error} reload={reload} />}
      {data?.requests.length === 0 && (
        <Placeholder message={text(page > 1 ? 'emptyPage' : `requestsEmpty_${tab}`)} />
      )}
      {data && data.requests.length > 0 && (
        <ul className="chancery-requests" aria-label={text(`requestsTab_${tab}`)}>
          {data.requests.map((request) => (
            <RequestCard key={request.id} request={request} onAnswered={reload} />
          ))}
        </ul>
      )}
      {data && <Pager hasNextPage={data.hasNextPage} />}
    </>
  )
}

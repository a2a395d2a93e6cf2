'use client'
import './index.css'

import { Pager } from '../Pager/index.tsx'
import { Pending } from '../Pending/index.tsx'
import { Placeholder } from '../Placeholder/index.tsx'
import { useAddress } from '../shared/useAddress.ts'
import { useText } from '../shared/useText.ts'
import { TabStrip } from '../TabStrip/index.tsx'
import { RequestCard } from './RequestCard.tsx'
import { TABS, useRequests } from './useRequests.ts'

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

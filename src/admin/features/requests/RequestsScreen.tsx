import './RequestsScreen.css'

import { Pager, Tabs, useAddress, useText, WhenListed } from '../../ui/index.ts'
import { TABS, useRequests } from './queries.ts'
import { RequestCard } from './RequestCard.tsx'

export function RequestsScreen() {
  const text = useText()
  const { oneOf, page, change } = useAddress()
  const tab = oneOf('tab', TABS) ?? 'waiting'
  const query = useRequests(tab, page)
  const { requests = [], hasNextPage = false } = query.data ?? {}
  return (
    <>
      <h1>{text('requests')}</h1>
      <Tabs
        label={text('requestsTabs')}
        values={TABS}
        labelOf={(each) => text(`requestsTab_${each}`)}
        value={tab}
        onChange={(each) => change({ tab: each })}
      >
        <WhenListed
          query={query}
          list={requests}
          whenEmpty={text(page > 1 ? 'emptyPage' : `requestsEmpty_${tab}`)}
        >
          <ul className="chancery-requests" aria-label={text(`requestsTab_${tab}`)}>
            {requests.map((request) => (
              <RequestCard key={request.id} request={request} />
            ))}
          </ul>
        </WhenListed>
        {query.data && <Pager hasNextPage={hasNextPage} />}
      </Tabs>
    </>
  )
}

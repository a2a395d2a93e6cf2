import { useAuth } from '@payloadcms/ui'
import { useCallback, useEffect, useState } from 'react'

import type { Id, Page } from '../../../core/types.ts'
import type { DeliveryStatus } from '../../../core/vocabulary.ts'
import { PageButtons } from '../../ui/PageButtons.tsx'
import { usePanel } from '../../shell/PanelProvider.tsx'
import { Pending } from '../../ui/Pending.tsx'
import { useChannelLabel } from '../inbox/useChannelLabel.ts'
import { useLoaded } from '../../ui/useLoaded.ts'
import { type Rest, useRest } from '../../api/useRest.ts'
import { useText } from '../../ui/useText.ts'
import { Table } from '../../ui/Table.tsx'

const PAGE_SIZE = 10

type Delivery = {
  id: Id
  user: Id | null
  channel: string
  status: DeliveryStatus
  reason: string | null
}
type User = { id: Id; name?: unknown; email?: string; username?: string }

async function loadMissed(
  { collection, get }: Rest,
  campaign: Id,
  page: number,
  mayReadUsers: boolean,
) {
  const { docs, hasNextPage } = await get<Page & { docs: Delivery[] }>(
    collection('deliveries', [], {
      'where[campaign][equals]': campaign,
      'where[status][in]': 'failed,skipped',
      sort: 'status,id',
      limit: PAGE_SIZE,
      page,
    }),
  )
  const ids = docs.flatMap(({ user }) => user ?? [])
  const address = collection('users', [], { 'where[id][in]': ids.join(), limit: PAGE_SIZE })
  const users = mayReadUsers && ids.length > 0 ? (await get<{ docs: User[] }>(address)).docs : []
  return { docs, hasNextPage, users }
}

/** `count` is how many there are by now; the list follows it. */
export function MissedRecipients({ campaign, count }: { campaign: Id; count: number }) {
  const text = useText()
  const rest = useRest()
  const channelLabel = useChannelLabel()
  const { slugs } = usePanel()
  const mayReadUsers = Boolean(useAuth().permissions?.collections?.[slugs.users]?.read)
  const [page, setPage] = useState(1)
  const { data, error, reload } = useLoaded(
    useCallback(
      () => loadMissed(rest, campaign, page, mayReadUsers),
      [campaign, mayReadUsers, page, rest],
    ),
  )
  useEffect(reload, [count, reload])
  if (!data) return <Pending error={error} reload={reload} />

  const nameOf = (id: Id | null) => {
    if (id === null) return text('campaignMemberGone')
    const user = data.users.find((each) => each.id === id)
    const name = typeof user?.name === 'string' ? user.name : ''
    return name || user?.email || user?.username || text('campaignMemberNumber', { id })
  }
  const columns = [
    'campaignRecipient',
    'campaignChannel',
    'campaignStatus',
    'campaignReason',
  ] as const
  return (
    <>
      <Table
        columns={columns.map((key) => text(key))}
        rows={data.docs.map(({ id, user, channel, status, reason }) => ({
          key: id,
          cells: [nameOf(user), channelLabel(channel), text(`deliveryStatus_${status}`), reason],
        }))}
      />
      <PageButtons page={page} hasNextPage={data.hasNextPage} onChange={setPage} />
    </>
  )
}

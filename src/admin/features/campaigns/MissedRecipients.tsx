import { useState } from 'react'

import type { Id } from '../../../core/types.ts'
import { PageButtons, Pending, Table, useText } from '../../ui/index.ts'
import { useRecords } from '../directory/index.ts'
import { useChannelLabel } from '../inbox/index.ts'
import { useMissedDeliveries } from './queries.ts'

export function MissedRecipients({ campaign, count }: { campaign: Id; count: number }) {
  const text = useText()
  const channelLabel = useChannelLabel()
  const [page, setPage] = useState(1)
  const query = useMissedDeliveries(campaign, page, count)
  const { data } = query
  const { options } = useRecords('users', {
    ids: data?.docs.flatMap(({ user }) => user?.toString() ?? []) ?? [],
  })
  if (!data) return <Pending query={query} />

  const nameOf = (id: Id | null) =>
    id === null
      ? text('campaignMemberGone')
      : (options.find(({ value }) => value === String(id))?.label ??
        text('campaignMemberNumber', { id }))

  return (
    <>
      <Table
        columns={['campaignRecipient', 'campaignChannel', 'campaignStatus', 'campaignReason']}
        rows={data.docs.map(({ id, user, channel, status, reason }) => ({
          key: id,
          cells: [nameOf(user), channelLabel(channel), text(`deliveryStatus_${status}`), reason],
        }))}
      />
      <PageButtons page={page} hasNextPage={data.hasNextPage} onChange={setPage} />
    </>
  )
}

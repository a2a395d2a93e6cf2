import { z } from 'zod'

import { defineAction } from '../../core/actions/defineAction.ts'
import { paging } from '../../core/actions/inputs.ts'
import { ints, list, object, strings } from '../../core/actions/shapes.ts'
import { type IdSchemaFor, listOf, yesOrNo } from '../../core/input.ts'
import { markRead, readInbox } from './inbox.ts'

const INBOX_ITEM = object('InboxItem', {
  id: 'id',
  campaign: 'id',
  read: 'boolean',
  ...strings('category', 'title', 'body', 'url', 'imageUrl', 'createdAt'),
})

const INBOX = object('Inbox', {
  items: list(INBOX_ITEM),
  ...ints('unread', 'page'),
  hasNextPage: 'boolean',
})

export const inbox = defineAction(
  {
    method: 'get',
    path: '/inbox',
    summary: "List the caller's notifications",
    returns: INBOX,
    input: () =>
      z.object({
        ...paging,
        unread: yesOrNo.optional(),
        fromCampaigns: yesOrNo.optional(),
      }),
  },
  readInbox,
)

export const markAsRead = defineAction(
  {
    method: 'post',
    path: '/inbox/read',
    summary: 'Mark notifications as read',
    returns: INBOX,
    input: (id: IdSchemaFor) => z.object({ ids: listOf(id('deliveries'), 'ids', 1000).nullish() }),
  },
  async (req, { ids }) => {
    await markRead(req, ids)
    return readInbox(req, { page: 1, limit: 50 })
  },
)

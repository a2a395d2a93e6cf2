// Every export of this file is an action about acknowledgements or following.
import type { PayloadRequest } from 'payload'
import { z } from 'zod'

import {
  clearable,
  endOfPeriod,
  type IdIn,
  label,
  listOf,
  oneOf,
  text,
  wholeNumber,
} from '../core/input.ts'
import { FREQUENCIES } from '../core/vocabulary.ts'
import { requireAvailable } from '../documents/files/download.ts'
import { readingProgress } from '../notifications/acknowledgements/progress.ts'
import { acknowledge as confirm } from '../notifications/acknowledgements/records.ts'
import {
  askReaders,
  closeRequest,
  remindReaders,
} from '../notifications/acknowledgements/requests.ts'
import { listToRead, ownReading } from '../notifications/acknowledgements/toRead.ts'
import { listFollowed, readFollow, setFollow } from '../notifications/following/follows.ts'
import { defineAction } from './actions/callAction.ts'
import { acknowledgementsCsv } from './files/evidence.ts'
import { noInput, oneNode, paging, versionNumber } from '../core/actions/inputs.ts'

const MOST_NAMED = 5000

const at = (verb: string) => `/documents/:id/${verb}`

const named = <T extends z.ZodType>(id: T) =>
  listOf(
    z.union([id, label(320)], { error: 'must be an id, a name or an email' }),
    'ids, names or emails',
    MOST_NAMED,
  ).nullish()

export const requestAcknowledgements = defineAction(
  {
    method: 'post',
    path: at('acknowledgement-requests'),
    summary: 'Ask the readers, or some of them, to confirm that they have read it',
    status: 201,
    returns: 'ReadersAsked',
    input: (id: IdIn) =>
      oneNode(id).extend({
        dueAt: clearable(endOfPeriod).optional(),
        message: text(1000).nullish(),
        roles: named(id('roles')),
        departments: named(id('departments')),
        users: named(id('users')),
      }),
  },
  askReaders,
)

export const closeAcknowledgementRequest = defineAction(
  {
    method: 'post',
    path: at('acknowledgement-requests/:request/close'),
    summary: 'Stop asking for confirmations',
    returns: 'ClosedRequest',
    input: (id: IdIn) => oneNode(id).extend({ request: wholeNumber(1, 2 ** 31 - 1) }),
  },
  closeRequest,
)

export const remindOutstanding = defineAction(
  {
    method: 'post',
    path: at('acknowledgement-reminders'),
    summary: 'Remind the readers who have not confirmed',
    returns: 'Reminder',
    input: oneNode,
  },
  remindReaders,
)

export const acknowledge = defineAction(
  {
    method: 'post',
    path: at('acknowledge'),
    summary: 'Confirm having read the current version',
    returns: 'Acknowledgement',
    input: (id: IdIn) => oneNode(id).extend({ version: versionNumber }),
  },
  async (req: PayloadRequest, input) => {
    await requireAvailable(req, input.id)
    return confirm(req, input)
  },
)

export const acknowledgement = defineAction(
  {
    method: 'get',
    path: at('acknowledgement'),
    summary: "What the caller owes on an item, or the caller's confirmation",
    returns: 'OwnReading',
    input: oneNode,
  },
  ownReading,
)

export const acknowledgements = defineAction(
  {
    method: 'get',
    path: at('acknowledgements'),
    summary: 'Who has confirmed, and who has not',
    returns: 'ReadingProgress',
    input: (id: IdIn) => oneNode(id).extend(paging),
    csv: acknowledgementsCsv,
  },
  readingProgress,
)

export const toRead = defineAction(
  {
    method: 'get',
    path: '/me/acknowledgements',
    summary: 'What the caller has yet to confirm',
    returns: 'ToReadList',
    input: noInput,
  },
  listToRead,
)

export const follow = defineAction(
  {
    method: 'post',
    path: at('follow'),
    summary: 'Hear of new documents and versions at and under an item',
    returns: 'Follow',
    input: (id: IdIn) => oneNode(id).extend({ frequency: oneOf(FREQUENCIES).default('immediate') }),
  },
  setFollow,
)

export const unfollow = defineAction(
  {
    method: 'delete',
    path: at('follow'),
    summary: 'Stop following an item',
    returns: 'Follow',
    input: oneNode,
  },
  (req: PayloadRequest, { id }) => setFollow(req, { id, frequency: null }),
)

export const following = defineAction(
  {
    method: 'get',
    path: at('follow'),
    summary: 'Whether the caller follows an item',
    returns: 'Follow',
    input: oneNode,
  },
  readFollow,
)

export const followed = defineAction(
  {
    method: 'get',
    path: '/me/following',
    summary: 'What the caller follows',
    returns: 'FollowedList',
    input: noInput,
  },
  listFollowed,
)

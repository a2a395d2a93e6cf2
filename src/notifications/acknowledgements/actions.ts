import { z } from 'zod'

import { defineAction, nodePath } from '../../core/actions/defineAction.ts'
import { noInput, oneNode } from '../../core/actions/inputs.ts'
import { ints, list, object, strings } from '../../core/actions/shapes.ts'
import {
  clearable,
  endOfPeriod,
  type IdSchemaFor,
  label,
  listOf,
  text,
  wholeNumber,
} from '../../core/input.ts'
import { askReaders, closeRequest, remindReaders } from './requests.ts'
import { listToRead, ownAcknowledgement } from './toRead.ts'

const MOST_NAMED = 5000

const READER_FIELDS = { user: 'id', ...strings('name', 'email', 'department') } as const
const DUE_FIELDS = { dueAt: 'string', isOverdue: 'boolean' } as const
const TOTAL_FIELDS = ints('expected', 'acknowledged', 'outstanding', 'overdue')

const TO_READ = object('ToRead', {
  node: 'id',
  version: 'int',
  ...strings('name', 'kind', 'askedByName', 'message'),
  ...DUE_FIELDS,
})

const REQUEST = object('ReadingRequest', {
  id: 'int',
  askedBy: 'id',
  narrowedTo: list('string'),
  isPreparing: 'boolean',
  emails: object('ReadingEmails', ints('queued', 'sent', 'failed', 'skipped')),
  ...strings(
    'askedByName',
    'message',
    'createdAt',
    'dueAt',
    'firstDueAt',
    'remindedAt',
    'closedAt',
  ),
})

export const ACKNOWLEDGEMENT = object('Acknowledgement', {
  ...READER_FIELDS,
  node: 'id',
  version: 'int',
  ...strings('checksum', 'acknowledgedAt'),
})

export const PROGRESS = object('ReadingProgress', {
  ...ints('version', 'requiredVersion', 'page'),
  acknowledged: list(ACKNOWLEDGEMENT),
  outstanding: list(object('OutstandingReader', { ...READER_FIELDS, ...DUE_FIELDS })),
  totals: object('ReadingTotals', TOTAL_FIELDS),
  byDepartment: list(object('DepartmentReading', { department: 'string', ...TOTAL_FIELDS })),
  requests: list(REQUEST),
  hasNextPage: 'boolean',
})

const named = <T extends z.ZodType>(id: T) =>
  listOf(
    z.union([id, label(320)], { error: 'must be an id, a name or an email' }),
    'ids, names or emails',
    MOST_NAMED,
  ).nullish()

export const requestAcknowledgements = defineAction(
  {
    method: 'post',
    path: nodePath('acknowledgement-requests'),
    summary: 'Ask the readers, or some of them, to confirm that they have read it',
    status: 201,
    part: 'acknowledgements',
    returns: object('ReadersAsked', ints('id', 'expected')),
    input: (id: IdSchemaFor) =>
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
    path: nodePath('acknowledgement-requests/:request/close'),
    summary: 'Stop asking for confirmations',
    part: 'acknowledgements',
    returns: object('ClosedRequest', ints('id')),
    input: (id: IdSchemaFor) => oneNode(id).extend({ request: wholeNumber(1, 2 ** 31 - 1) }),
  },
  closeRequest,
)

export const remindOutstanding = defineAction(
  {
    method: 'post',
    path: nodePath('acknowledgement-reminders'),
    summary: 'Remind the readers who have not confirmed',
    part: 'acknowledgements',
    returns: object('Reminder', ints('outstanding')),
    input: oneNode,
  },
  remindReaders,
)

export const acknowledgement = defineAction(
  {
    method: 'get',
    path: nodePath('acknowledgement'),
    summary: "What the caller owes on an item, or the caller's confirmation",
    part: 'acknowledgements',
    returns: object('OwnReading', { owed: TO_READ, acknowledgement: ACKNOWLEDGEMENT }),
    input: oneNode,
  },
  ownAcknowledgement,
)

export const toRead = defineAction(
  {
    method: 'get',
    path: '/me/acknowledgements',
    summary: 'What the caller has yet to confirm',
    part: 'acknowledgements',
    returns: object('ToReadList', { items: list(TO_READ) }),
    input: noInput,
  },
  listToRead,
)

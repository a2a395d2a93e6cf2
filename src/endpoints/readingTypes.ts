import type { GraphqlKit } from './graphqlKit.ts'

/** The results of the actions about acknowledgements and following. */
export function readingTypes({
  boolean,
  id,
  int,
  ints,
  list,
  object,
  string,
  strings,
}: GraphqlKit) {
  const reader = { user: id, ...strings('name', 'email', 'department') }
  const due = { dueAt: string, isOverdue: boolean }
  const totals = ints('expected', 'acknowledged', 'outstanding', 'overdue')
  const acknowledgement = object('Acknowledgement', {
    ...reader,
    node: id,
    version: int,
    ...strings('checksum', 'acknowledgedAt'),
  })
  const toRead = object('ToRead', {
    node: id,
    version: int,
    ...strings('name', 'kind', 'askedByName', 'message'),
    ...due,
  })
  const request = object('ReadingRequest', {
    id: int,
    askedBy: id,
    narrowedTo: list(string),
    isPreparing: boolean,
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

  return {
    ReadersAsked: object('ReadersAsked', ints('id', 'expected')),
    ClosedRequest: object('ClosedRequest', ints('id')),
    Reminder: object('Reminder', ints('outstanding')),
    Acknowledgement: acknowledgement,
    OwnReading: object('OwnReading', { owed: toRead, acknowledgement }),
    ToReadList: object('ToReadList', { items: list(toRead) }),
    ReadingProgress: object('ReadingProgress', {
      ...ints('version', 'requiredVersion', 'page'),
      acknowledged: list(acknowledgement),
      outstanding: list(object('OutstandingReader', { ...reader, ...due })),
      totals: object('ReadingTotals', totals),
      byDepartment: list(object('DepartmentReading', { department: string, ...totals })),
      requests: list(request),
      hasNextPage: boolean,
    }),
    Follow: object('Follow', { id, frequency: string }),
    FollowedList: object('FollowedList', {
      items: list(object('Followed', { id, ...strings('name', 'kind', 'frequency') })),
    }),
  }
}

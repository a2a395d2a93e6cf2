import type { PayloadRequest } from 'payload'

import { recordAttempt } from '../audit/record.ts'
import { csvRows } from '../core/csv.ts'
import type { Id } from '../core/types.ts'
import { safeName } from '../documents/files/safeNames.ts'
import { listAcknowledged, listOutstanding } from '../notifications/acknowledgements/progress.ts'
import { requireAcknowledgeable } from '../notifications/acknowledgements/requireAcknowledgeable.ts'
import type { Row } from './section.ts'

const COLUMNS = [
  'user',
  'name',
  'email',
  'department',
  'status',
  'version',
  'checksum',
  'acknowledgedAt',
  'dueAt',
]

/** Everyone who has acknowledged or is outstanding, as CSV. */
export async function exportProgress(req: PayloadRequest, { id }: { id: Id }) {
  const node = await requireAcknowledgeable(req, id, 'share', 'see who has confirmed it')
  await recordAttempt(req, { action: 'acknowledgement.export', node })
  // In this order, someone who acknowledges between the two queries is in both lists, and not in neither.
  const outstanding = await listOutstanding(req, id)
  const acknowledged = await listAcknowledged(req, id)
  const acknowledgedUsers = new Set(acknowledged.map(({ user }) => user))
  const people: Row[] = [
    ...acknowledged.map((each) => ({ ...each, status: 'acknowledged' })),
    ...outstanding
      .filter(({ user }) => !acknowledgedUsers.has(user))
      .map((each) => ({ ...each, status: 'outstanding' })),
  ]
  const rows = people.map((person) => COLUMNS.map((column) => person[column]))
  return {
    fileName: safeName(`${node.name} - acknowledgements.csv`),
    content: csvRows([COLUMNS, ...rows], { isFirst: true }),
  }
}

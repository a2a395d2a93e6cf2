import { verifyAudit } from './audit.ts'
import { document, items, people, permissions, restore, trash } from './documentActions.ts'
import { approveRequest, cancelRequest, rejectRequest, requestAccess } from './requestActions.ts'

/** The key is the host function's name, and with `dms` before it, the GraphQL field's. */
export const DMS_ACTIONS = {
  items,
  document,
  trash,
  restore,
  permissions,
  people,
  requestAccess,
  approveRequest,
  rejectRequest,
  cancelRequest,
  verifyAudit,
}

import { verifyAudit } from './audit.ts'
import * as campaignActions from './campaignActions.ts'
import { document, items, people, permissions, restore, trash } from './documentActions.ts'
import * as recipientActions from './recipientActions.ts'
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

/** The same, with `notifications` before the GraphQL field's name. */
export const NOTIFICATION_ACTIONS = { ...campaignActions, ...recipientActions }

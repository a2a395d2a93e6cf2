import { verifyAudit } from './audit.ts'
import * as campaignActions from './campaignActions.ts'
import * as documentActions from './documentActions.ts'
import * as nodeActions from './nodeActions.ts'
import * as readingActions from './readingActions.ts'
import * as recipientActions from './recipientActions.ts'
import * as requestActions from './requestActions.ts'

/** The key is the host function's name, and with `dms` before it, the GraphQL field's. */
export const DMS_ACTIONS = {
  ...documentActions,
  ...nodeActions,
  ...readingActions,
  ...requestActions,
  verifyAudit,
}

/** The same, with `notifications` before the GraphQL field's name. */
export const NOTIFICATION_ACTIONS = { ...campaignActions, ...recipientActions }

import { mapValues } from '../../core/objects.ts'
import { isOn } from '../../core/parts.ts'
import type { Part, Settings } from '../../core/settings.ts'
import type { Action } from './callAction.ts'
import { verifyAudit } from '../files/auditExport.ts'
import * as campaignActions from '../campaignActions.ts'
import * as documentActions from '../documentActions.ts'
import * as nodeActions from '../nodeActions.ts'
import * as readingActions from '../readingActions.ts'
import * as recipientActions from '../recipientActions.ts'
import * as requestActions from '../requestActions.ts'
import { status } from '../status.ts'

const partOf = <Actions extends Record<string, Action>>(part: Part, actions: Actions) =>
  mapValues(actions, (action) => ({ ...action, part })) as Actions

/** The key is the host function's name, and with `dms` before it, the GraphQL field's. */
export const DMS_ACTIONS = {
  ...documentActions,
  ...nodeActions,
  ...partOf('reading', readingActions),
  ...requestActions,
  status,
  verifyAudit,
}

/** The same, with `notifications` before the GraphQL field's name. */
export const NOTIFICATION_ACTIONS = { ...campaignActions, ...recipientActions }

/** The actions of one of those lists whose part is on. */
export const actionsOn = (settings: Settings, half: Part, actions: Record<string, Action>) =>
  Object.fromEntries(
    Object.entries(actions).filter(([, action]) => isOn(settings, action.part ?? half)),
  )

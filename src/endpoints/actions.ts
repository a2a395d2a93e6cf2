import { isOn } from '../core/parts.ts'
import type { Part, Settings } from '../core/settings.ts'
import type { Action } from './action.ts'
import { verifyAudit } from './audit.ts'
import * as campaignActions from './campaignActions.ts'
import * as documentActions from './documentActions.ts'
import * as nodeActions from './nodeActions.ts'
import * as recipientActions from './recipientActions.ts'
import * as requestActions from './requestActions.ts'

/** The key is the host function's name, and with `dms` before it, the GraphQL field's. */
export const DMS_ACTIONS = { ...documentActions, ...nodeActions, ...requestActions, verifyAudit }

/** The same, with `notifications` before the GraphQL field's name. */
export const NOTIFICATION_ACTIONS = { ...campaignActions, ...recipientActions }

export const needsOf = (action: Action, half: Part): Part[] => action.needs ?? [half]

/** The actions of one of those lists whose parts are on. */
export const actionsOn = (settings: Settings, half: Part, actions: Record<string, Action>) =>
  Object.fromEntries(
    Object.entries(actions).filter(([, action]) => isOn(settings, ...needsOf(action, half))),
  )

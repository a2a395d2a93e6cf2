// The one file of `endpoints` that the panel may import. It holds only types, so it adds no code.
import type { z } from 'zod'

import type { Action } from '../../core/actions/defineAction.ts'
import type { DMS_ACTIONS, NOTIFICATION_ACTIONS } from './registry.ts'

export type DmsActions = typeof DMS_ACTIONS
export type NotificationActions = typeof NOTIFICATION_ACTIONS

/** What an action takes, as in `InputOf<DmsActions['copy']>`. */
export type InputOf<Declared extends Action> = z.input<ReturnType<Declared['input']>>

/** What an action answers, as in `ResultOf<DmsActions['copy']>`. */
export type ResultOf<Declared extends Action> = Awaited<ReturnType<Declared['run']>>

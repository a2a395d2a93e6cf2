// Payload looks up the user before any route or hook runs. A plugin can add a strategy but not
// surround the others, so each is wrapped in the request's time limits at start.
import type { Payload } from 'payload'

import { withRequestLimits } from '../core/waitLimits.ts'
import { weakMemo } from '../core/weakMemo.ts'
import { isForChancery } from '../endpoints/limitEndpoints.ts'
import type { Patch } from './patch.ts'

/** A hot reload keeps the strategies. */
const wrapped = weakMemo('limitedStrategies', () => new WeakSet<object>())(process)

function limitStrategies(payload: Payload): void {
  payload.authStrategies = payload.authStrategies?.map((strategy) => {
    if (wrapped.has(strategy)) return strategy
    const limited: typeof strategy = {
      ...strategy,
      authenticate: (args) =>
        withRequestLimits(isForChancery(args.req) ? args.req : undefined, async () =>
          strategy.authenticate(args),
        ),
    }
    wrapped.add(limited)
    return limited
  })
}

export const limitedAuthentication: Patch = { onStart: limitStrategies }

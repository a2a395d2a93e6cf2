import type { Payload, PayloadRequest } from 'payload'
import { z } from 'zod'

import { clearable, label, timeZone } from '../../core/input.ts'
import type { OptOut, Preferences } from '../../core/overviews.ts'
import { slugsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import { queryOne, type Scope, type SQL, sql, sqlOr } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { inTransaction, lock } from '../../db/transactions.ts'

export const QUIET_HOURS_REASON = "It is the recipient's quiet hours."

export const NO_PREFERENCES: Preferences = {
  optOuts: [],
  timezone: null,
  quietHours: { start: null, end: null },
}

/** Builds `Preferences` from a row that the query calls `p`. */
export const PREFERENCES_JSON = sql`json_build_object(
  'optOuts', coalesce(p.opt_outs, '[]'), 'timezone', p.timezone,
  'quietHours', json_build_object('start', p.quiet_hours_start, 'end', p.quiet_hours_end))`

const clock = clearable(
  z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'must be a time such as 22:00'),
).default(null)
const anyOrOne = clearable(label(100)).default(null)

export const preferencesInput = z
  .object({
    optOuts: z
      .array(z.strictObject({ category: anyOrOne, channel: anyOrOne }))
      .max(500)
      .nullable(),
    timezone: clearable(timeZone),
    quietHours: z
      .strictObject({ start: clock, end: clock })
      .refine(({ start, end }) => !start === !end, 'needs both start and end')
      .nullable(),
  })
  .partial()

/** `Intl` spells it `timeZone`, and so do forms that take it from there. */
export const resolvePreferenceAliases = ({ timeZone: zone, ...input }: Record<string, unknown>) =>
  zone === undefined ? input : { timezone: zone, ...input }

type PreferencesInput = z.output<typeof preferencesInput>

const coveringOptOuts = (category: string | null, channel: string): OptOut[] =>
  [category, null].flatMap((each) =>
    [channel, null].map((way) => ({ category: each, channel: way })),
  )

export const hasOptedOut = ({ optOuts }: Preferences, category: string, channel: string): boolean =>
  coveringOptOuts(category, channel).some((covering) =>
    optOuts.some(
      (optOut) => optOut.category === covering.category && optOut.channel === covering.channel,
    ),
  )

/** `hasOptedOut`, of the user that the query calls `u`. */
export function userHasOptedOut(payload: Payload, category: string | null, channel: string): SQL {
  const covers = coveringOptOuts(category, channel).map(
    (optOut) => sql`p.opt_outs @> ${JSON.stringify([optOut])}`,
  )
  return sql`exists (select from ${tablesOf(payload).preferences} p where p.user_id = u.id and ${sqlOr(covers)})`
}

export function findPreferences(scope: Scope, user: Id) {
  return queryOne<{ id: Id; preferences: Preferences }>(
    scope,
    sql`select p.id, ${PREFERENCES_JSON} as preferences from ${tablesOf(scope.payload).preferences} p where p.user_id = ${user}`,
  )
}

export const readPreferences = async (scope: Scope, user: Id): Promise<Preferences> =>
  (await findPreferences(scope, user))?.preferences ?? NO_PREFERENCES

/** Changes a member's preferences. The caller has already established who they are. */
export function changePreferences(
  req: PayloadRequest,
  user: Id,
  change: (now: Preferences) => PreferencesInput,
) {
  return inTransaction(req, async () => {
    await lock(req, `preferences:${user}`)
    const found = await findPreferences(req, user)
    const write = {
      collection: slugsOf(req.payload).preferences,
      data: { ...change(found?.preferences ?? NO_PREFERENCES), user },
      depth: 0,
      req,
    }
    await (found ? req.payload.update({ ...write, id: found.id }) : req.payload.create(write))
    return readPreferences(req, user)
  })
}

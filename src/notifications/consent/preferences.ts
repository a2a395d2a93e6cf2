import type { Payload, PayloadRequest } from 'payload'
import { z } from 'zod'

import { userIdOf } from '../../access/member.ts'
import { authorizeOwnPreferences } from '../../access/notificationRules.ts'
import { recordNotFound } from '../../access/recordRules.ts'
import { ChanceryError, invalid } from '../../core/errors.ts'
import { clearable, idsIn, label, parse, timeZone } from '../../core/input.ts'
import { omit } from '../../core/objects.ts'
import type { OptOut, Preferences } from '../../core/overviews.ts'
import { slugsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import type { Write } from '../../core/write.ts'
import { checkExists, lockRecord } from '../../db/records.ts'
import { anyHolds, holds, NOW, query, queryOne, type Scope, type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { inTransaction, lock } from '../../db/transactions.ts'
import { findCategory } from '../catalogue/lookUp.ts'
import { checkChannelNames } from '../channels/channels.ts'

type Stored = Preferences & { id: Id; user: Id }

export const QUIET_HOURS_REASON = "It is the recipient's quiet hours."

const NONE: Preferences = { optOuts: [], timezone: null, quietHours: { start: null, end: null } }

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
  return sql`exists (select from ${tablesOf(payload).preferences} p where p.user_id = u.id and ${anyHolds(covers)})`
}

function findPreferences(scope: Scope, user: Id) {
  return queryOne<{ id: Id; preferences: Preferences }>(
    scope,
    sql`select p.id, ${PREFERENCES_JSON} as preferences from ${tablesOf(scope.payload).preferences} p where p.user_id = ${user}`,
  )
}

export const readPreferences = async (scope: Scope, user: Id): Promise<Preferences> =>
  (await findPreferences(scope, user))?.preferences ?? NONE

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
      data: { ...change(found?.preferences ?? NONE), user },
      depth: 0,
      req,
    }
    await (found ? req.payload.update({ ...write, id: found.id }) : req.payload.create(write))
    return readPreferences(req, user)
  })
}

/** A deleted category can still be refused by someone who was written to in it. */
async function checkCategory(req: PayloadRequest, user: Id, category: string): Promise<void> {
  if (await findCategory(req, category)) return
  const { deliveries, messages } = tablesOf(req.payload)
  const wasWrittenTo = sql`exists (select from ${deliveries} d join ${messages} m on m.key = d.message
                                   where d.user_id = ${user} and m.content ->> 'category' = ${category})`
  if (!(await holds(req, wasWrittenTo)))
    throw invalid(`optOuts: there is no category "${category}".`)
}

async function checked(
  req: PayloadRequest,
  user: Id,
  data: unknown,
  before: Preferences,
): Promise<Preferences> {
  const next = { ...before, ...parse(preferencesInput, data) }
  const optOuts = next.optOuts ?? []
  const quietHours = next.quietHours ?? NONE.quietHours
  if (quietHours.start && !next.timezone) throw invalid('timezone: is required with quiet hours.')
  // An old opt-out may name what has since been removed, and must not block other changes.
  for (const { category, channel } of optOuts) {
    const isNew = (field: keyof OptOut, value: string) =>
      !before.optOuts.some((old) => old[field] === value)
    if (category && isNew('category', category)) await checkCategory(req, user, category)
    if (channel && isNew('channel', channel)) checkChannelNames(req.payload, 'optOuts', [channel])
  }
  return { optOuts, timezone: next.timezone ?? null, quietHours }
}

const DERIVED_FIELDS = ['id', 'createdAt', 'updatedAt', 'user']

export async function admitPreferences({ req, data, isTrusted }: Write) {
  const named = parse(z.object({ user: idsIn(req.payload)('users').nullish() }), data).user
  const user = named ?? userIdOf(req)
  if (user === undefined) throw invalid('user: is required.')
  if (!isTrusted) await authorizeOwnPreferences(req, user)
  await checkExists(req, { field: 'user', slug: slugsOf(req.payload).users, id: user })
  await lock(req, `preferences:${user}`)
  if (await findPreferences(req, user))
    throw new ChanceryError('write.conflict', 'This member has preferences already. Update those.')
  return { ...omit(data, DERIVED_FIELDS), ...(await checked(req, user, data, NONE)), user }
}

export async function admitPreferencesRemoval({ req, isTrusted }: Write, id: Id): Promise<Stored> {
  const stored = await lockRecord<Stored>(req, slugsOf(req.payload).preferences, id)
  if (!stored) throw recordNotFound('record')
  if (!isTrusted) await authorizeOwnPreferences(req, stored.user)
  return stored
}

export async function admitPreferencesChange(write: Write, id: Id) {
  const { user } = await admitPreferencesRemoval(write, id)
  const preferences = await checked(
    write.req,
    user,
    write.data,
    await readPreferences(write.req, user),
  )
  // What waits for the end of the old quiet hours is judged again under the new.
  await query(
    write.req,
    sql`update ${tablesOf(write.req.payload).deliveries} set due_at = ${NOW}
        where user_id = ${user} and status = 'queued' and reason = ${QUIET_HOURS_REASON} and due_at is not null`,
  )
  return { ...omit(write.data, DERIVED_FIELDS), ...preferences }
}

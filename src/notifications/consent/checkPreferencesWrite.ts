import type { PayloadRequest } from 'payload'
import { z } from 'zod'

import { userIdOf } from '../../access/member.ts'
import { authorizeOwnPreferences } from '../../access/notificationRules.ts'
import { recordNotFound } from '../../access/recordRules.ts'
import { ChanceryError, invalid } from '../../core/errors.ts'
import { idSchemasOf, parse } from '../../core/input.ts'
import { omit } from '../../core/objects.ts'
import type { OptOut, Preferences } from '../../core/overviews.ts'
import { slugsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import type { Write } from '../../core/write.ts'
import { checkExists, lockRecord } from '../../db/records.ts'
import { NOW, query, queryBoolean, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { lock } from '../../db/transactions.ts'
import { findCategory } from '../catalogue/lookUp.ts'
import { checkChannelNames } from '../channels/channels.ts'
import {
  findPreferences,
  NO_PREFERENCES,
  preferencesInput,
  QUIET_HOURS_REASON,
  readPreferences,
  resolvePreferenceAliases,
} from './preferences.ts'

type Stored = Preferences & { id: Id; user: Id }

/** A deleted category can still be refused by someone who was written to in it. */
async function checkCategory(req: PayloadRequest, user: Id, category: string): Promise<void> {
  if (await findCategory(req, category)) return
  const { deliveries, messages } = tablesOf(req.payload)
  const wasWrittenTo = sql`exists (select from ${deliveries} d join ${messages} m on m.key = d.message
                                   where d.user_id = ${user} and m.content ->> 'category' = ${category})`
  if (!(await queryBoolean(req, wasWrittenTo)))
    throw invalid(`optOuts: there is no category "${category}".`)
}

async function checked(
  req: PayloadRequest,
  user: Id,
  data: Write['data'],
  before: Preferences,
): Promise<Preferences> {
  const next = { ...before, ...parse(preferencesInput, resolvePreferenceAliases(data)) }
  const optOuts = next.optOuts ?? []
  const quietHours = next.quietHours ?? NO_PREFERENCES.quietHours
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

export async function checkPreferencesCreate({ req, data, isTrusted }: Write) {
  const named = parse(z.object({ user: idSchemasOf(req.payload)('users').nullish() }), data).user
  const user = named ?? userIdOf(req)
  if (user === undefined) throw invalid('user: is required.')
  if (!isTrusted) await authorizeOwnPreferences(req, user)
  await checkExists(req, { field: 'user', slug: slugsOf(req.payload).users, id: user })
  await lock(req, `preferences:${user}`)
  if (await findPreferences(req, user))
    throw new ChanceryError('write.conflict', 'This member has preferences already. Update those.')
  return {
    ...omit(data, DERIVED_FIELDS),
    ...(await checked(req, user, data, NO_PREFERENCES)),
    user,
  }
}

export async function checkPreferencesDelete({ req, isTrusted }: Write, id: Id): Promise<Stored> {
  const stored = await lockRecord<Stored>(req, slugsOf(req.payload).preferences, id)
  if (!stored) throw recordNotFound('record')
  if (!isTrusted) await authorizeOwnPreferences(req, stored.user)
  return stored
}

export async function checkPreferencesUpdate(write: Write, id: Id) {
  const { user } = await checkPreferencesDelete(write, id)
  const preferences = await checked(
    write.req,
    user,
    write.data,
    await readPreferences(write.req, user),
  )
  // What waits for the end of the old quiet hours is checked again under the new.
  await query(
    write.req,
    sql`update ${tablesOf(write.req.payload).deliveries} set due_at = ${NOW}
        where user_id = ${user} and status = 'queued' and reason = ${QUIET_HOURS_REASON} and due_at is not null`,
  )
  return { ...omit(write.data, DERIVED_FIELDS), ...preferences }
}

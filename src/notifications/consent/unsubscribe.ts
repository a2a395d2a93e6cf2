// What the holder of an unsubscribe link can see and do, without signing in.
import type { PayloadRequest } from 'payload'

import type { OptOut } from '../../core/overviews.ts'
import type { Id } from '../../core/types.ts'
import { NOW, query, queryOne, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { inTransaction } from '../../db/transactions.ts'
import { listCategories } from '../catalogue/lookUp.ts'
import { loadMessage } from '../ledger/message.ts'
import { changePreferences, hasOptedOut, readPreferences } from './preferences.ts'

export type Subscription = { delivery: Id; user: Id; category: string; channel: string }

export type Choice = { value: string; name: string; description: string | null; isOn: boolean }

export async function findSubscription(
  req: PayloadRequest,
  delivery: Id,
): Promise<Subscription | undefined> {
  const row = await queryOne<{ user: Id; message: string; channel: string }>(
    req,
    sql`select user_id as user, message, channel from ${tablesOf(req.payload).deliveries}
        where id = ${delivery} and user_id is not null`,
  )
  if (!row) return undefined
  const { category } = await loadMessage(req.payload, row.message)
  return { delivery, user: row.user, channel: row.channel, category }
}

/** The message's own category counts even if it was deleted, since mail in it may still be queued. */
async function categoriesFor(req: PayloadRequest, { category }: Subscription) {
  const listed = await listCategories(req)
  if (listed.some(({ value }) => value === category)) return listed
  return [...listed, { value: category, name: category, description: null, essential: false }]
}

/** The categories that can be turned off, on the channel that the link came by. */
export async function choicesFor(
  req: PayloadRequest,
  subscription: Subscription,
): Promise<Choice[]> {
  const { user, channel } = subscription
  const preferences = await readPreferences(req, user)
  return (await categoriesFor(req, subscription))
    .filter(({ essential }) => !essential)
    .map(({ value, name, description }) => ({
      value,
      name,
      description,
      isOn: !hasOptedOut(preferences, value, channel),
    }))
}

/** Turns categories off and on. An opt-out that covers more than one choice is left as it is. */
export async function applyChoices(
  req: PayloadRequest,
  subscription: Subscription,
  { off, on = [] }: { off: string[]; on?: string[] },
) {
  const { delivery, user, category, channel } = subscription
  const known = (await categoriesFor(req, subscription)).map(({ value }) => value)
  const isChosen = (optOut: OptOut) =>
    optOut.channel === channel && [...off, ...on].some((value) => value === optOut.category)
  await inTransaction(req, async () => {
    await changePreferences(req, user, ({ optOuts }) => ({
      optOuts: [
        ...optOuts.filter((optOut) => !isChosen(optOut)),
        ...off
          .filter((value) => known.includes(value))
          .map((value) => ({ category: value, channel })),
      ],
    }))
    if (!off.includes(category)) return
    await query(
      req,
      sql`update ${tablesOf(req.payload).deliveries} set unsubscribed_at = ${NOW}
          where id = ${delivery} and unsubscribed_at is null`,
    )
  })
}

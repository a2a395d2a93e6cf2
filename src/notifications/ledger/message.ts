import { LRUCache } from 'lru-cache'
import type { Payload } from 'payload'

import type { Id } from '../../core/types.ts'
import type { Priority } from '../../core/vocabulary.ts'
import { weakMemo } from '../../core/weakMemo.ts'
import { query, queryOne, type Scope, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import type { RequestedVersion } from '../acknowledgements/outstanding.ts'
import type { MessageSource } from '../content/source.ts'

export type FollowerUpdate = { id: Id; isNew: boolean }

/**
 * What is said and on what terms, frozen when sending starts and shared by all its deliveries. It is
 * stored as JSON, so its keys cannot be renamed.
 */
export type Message = {
  /** Names the occasion. Posting the same key again adds no second delivery for anyone. */
  key: string
  title: string
  category: string
  isEssential: boolean
  variants: { A: MessageSource; B?: MessageSource }
  variables: Record<string, unknown>
  /** In place of `variables`, for those who get variant B. */
  variablesOfB?: Record<string, unknown>
  honoursOptOuts: boolean
  respectsQuietHours: boolean
  isTracked: boolean
  priority?: Priority
  expiresAt?: string | null
  /** Checked just before each send and each look at the inbox, so that it names nothing hidden. */
  requires?: { ability: 'view' | 'share'; node: Id; ignoreSystemAdmins?: boolean }
  /** It goes only to those who have yet to acknowledge this. */
  awaits?: RequestedVersion
  /** The nodes that it tells a follower of. It names only those that they can view at the time. */
  news?: FollowerUpdate[]
}

/** What a channel may pass on to its provider. */
export const urgencyOf = ({ priority, expiresAt }: Message) => ({
  ...(priority && { priority }),
  ...(expiresAt && { expiresAt }),
})

export async function storeMessage(scope: Scope, message: Message): Promise<void> {
  const { key, requires, news } = message
  const needs = news ? 'news' : (requires?.ability ?? null)
  await query(
    scope,
    sql`insert into ${tablesOf(scope.payload).messages} (key, content, node_id, needs)
        values (${key}, ${JSON.stringify(message)}, ${requires?.node ?? null}, ${needs})
        on conflict (key) do nothing`,
  )
}

const cacheOf = weakMemo(
  'messages',
  (payload: Payload) =>
    new LRUCache<string, Message>({
      max: 100,
      ignoreFetchAbort: true,
      fetchMethod: async (key) => {
        const select = sql`select content from ${tablesOf(payload).messages} where key = ${key}`
        return (await queryOne<{ content: Message }>({ payload }, select))?.content
      },
    }),
)

export const loadMessage = (payload: Payload, key: string): Promise<Message> =>
  cacheOf(payload).forceFetch(key)

// A message may wait for hours, and stays in the inbox. What it says of nodes is filled in each time.
import { createHash } from 'node:crypto'

import { queryOne, type Scope, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import type { Message } from './ledger/message.ts'

export function withVariables(message: Message, changed: Message['variables']): Message {
  // A rendering is cached by the key, so other words need another.
  const words = createHash('sha256').update(JSON.stringify(changed)).digest('hex')
  return {
    ...message,
    key: `${message.key} ${words}`,
    variables: { ...message.variables, ...changed },
  }
}

/** One request's message also goes to later readers, who must not learn what the node was called before. */
export const withNodeName = (message: Message, name: string | null | undefined): Message =>
  message.awaits ? withVariables(message, { item: name ?? '' }) : message

export async function withCurrentNodeName(scope: Scope, message: Message): Promise<Message> {
  if (!message.awaits) return message
  const node = await queryOne<{ name: string }>(
    scope,
    sql`select name from ${tablesOf(scope.payload).nodes} where id = ${message.requires?.node}`,
  )
  return withNodeName(message, node?.name)
}

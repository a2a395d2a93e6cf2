import type { Id } from '../../core/types.ts'
import { NOW, query, type Scope, type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { READER_REVISION } from '../../parsing/index.ts'
import { type Chunk, chunksOf, descriptionWords, type NodeDescription } from './chunks.ts'

/** Small enough that a long text leaves the event loop free between statements. */
const CHUNKS_A_STATEMENT = 10

/**
 * Chunk 0 holds what is said about the node, and the others hold its content. `revision` is given
 * when its file has just been read.
 */
export async function indexDescription(
  scope: Scope,
  node: NodeDescription & { id: Id },
  revision?: number,
): Promise<void> {
  await query(
    scope,
    sql`insert into ${tablesOf(scope.payload).words} as w (node_id, chunk, words, revision)
        values (${node.id}, 0, ${descriptionWords(node)}::tsvector, ${revision ?? null})
        on conflict (node_id, chunk) do update set words = excluded.words, revision = coalesce(excluded.revision, w.revision)`,
  )
}

/** The two texts never share a chunk. */
export async function indexContent(
  scope: Scope,
  node: Id,
  text: string,
  textWithHidden = '',
): Promise<void> {
  const { words } = tablesOf(scope.payload)
  const batch: (Chunk & { chunk: number; hidden: boolean })[] = []
  const flush = () =>
    query(
      scope,
      sql`insert into ${words} (node_id, chunk, words, text, has_hidden, revision)
          select ${node}, chunk, words::tsvector, text, hidden, ${READER_REVISION}
          from json_to_recordset(${JSON.stringify(batch.splice(0))}) given (chunk int, words text, text text, hidden boolean)`,
    )
  await query(scope, sql`delete from ${words} where node_id = ${node} and chunk > 0`)
  let count = 0
  for (const hidden of [false, true]) {
    for (const chunk of chunksOf(hidden ? textWithHidden : text)) {
      if (batch.push({ ...chunk, chunk: ++count, hidden }) === CHUNKS_A_STATEMENT) await flush()
    }
  }
  if (batch.length > 0) await flush()
}

/** Asks the workers to index the nodes that `ids` selects. */
export async function queueIndexing(scope: Scope, ids: SQL): Promise<void> {
  await query(
    scope,
    sql`insert into ${tablesOf(scope.payload).indexQueue} (node_id, due_at) select id, ${NOW} from (${ids}) queued (id)
        on conflict (node_id) do update set due_at = excluded.due_at, can_wait = false`,
  )
}

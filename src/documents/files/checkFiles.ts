import { createHash } from 'node:crypto'

import type { Payload } from 'payload'

import { ChanceryError, isChanceryError } from '../../core/errors.ts'
import { messageOf } from '../../core/messageOf.ts'
import type { Id } from '../../core/types.ts'
import { query, queryExactlyOne, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { checkCloud } from './cloud.ts'
import { STORED_FILE, type StoredFile } from './fileRows.ts'
import { readBytes } from './storage.ts'

const BATCH_SIZE = 100

export type OnProgress = (progress: { done: number; total: number }) => void
export type FileFault = {
  node: Id
  version: number
  fileName: string
  storageName: string
  problem: string
}

async function problemWith(payload: Payload, file: StoredFile): Promise<string | undefined> {
  const hash = createHash('sha256')
  for await (const chunk of (await readBytes(payload, file)) as AsyncIterable<Buffer>)
    hash.update(chunk)
  return hash.digest('hex') === file.checksum ? undefined : 'The bytes do not match the checksum.'
}

/** An error is the file's only while the store as a whole works. */
async function asProblem(payload: Payload, error: unknown): Promise<string> {
  if (isChanceryError(error) && error.code === 'file.store_unavailable')
    await checkCloud(payload).catch((cause: unknown) => {
      throw new ChanceryError(
        'file.store_unavailable',
        `The file store cannot be used (${messageOf(cause)}), so the files were not checked. Check its bucket, endpoint, region and keys.`,
      )
    })
  return messageOf(error)
}

/**
 * Reads every version of every document, and compares it with its checksum. Throws
 * `file.store_unavailable` if the store cannot be used.
 */
export async function checkFiles(
  payload: Payload,
  { onProgress }: { onProgress?: OnProgress } = {},
) {
  const { files } = tablesOf(payload)
  const { total } = await queryExactlyOne<{ total: number }>(
    { payload },
    sql`select count(*)::int as total from ${files}`,
  )
  const faults: FileFault[] = []
  let checked = 0
  for (let after = sql`true`; ;) {
    const batch = await query<StoredFile & { node: Id }>(
      { payload },
      sql`select ${STORED_FILE}, f.node_id as node from ${files} f where ${after} order by f.id limit ${BATCH_SIZE}`,
    )
    for (const file of batch) {
      const { node, version, fileName, storageName } = file
      const problem = await problemWith(payload, file).catch((error) => asProblem(payload, error))
      if (problem) faults.push({ node, version, fileName, storageName, problem })
      checked++
      onProgress?.({ done: checked, total: Math.max(total, checked) })
    }
    const last = batch[BATCH_SIZE - 1]
    if (!last) return { checked, faults }
    after = sql`f.id > ${last.id}`
  }
}

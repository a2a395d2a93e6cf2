import { createReadStream } from 'node:fs'
import fs from 'node:fs/promises'
import path from 'node:path'

import type { Migration, Payload } from 'payload'
import {
  afterRestore,
  type FileEntry,
  isChanceryError,
  storedFiles,
  type StoredFiles,
} from 'payload-plugin-chancery'
import type pg from 'pg'

import { persistentSecret, readSecret, secretFile } from '../secrets.ts'
import { tablesIn, withConnection } from './connection.ts'
import { checksumOf } from './disk.ts'
import { eachFile, type ProgressOptions } from './eachFile.ts'
import { contentPath } from './layout.ts'
import { clearDatabase, enumsIn, loadDatabase } from './loadDatabase.ts'
import { PREPARE, withLock } from './locks.ts'
import type { OpenBackup } from './openBackup.ts'
import { UNFINISHED } from './unfinished.ts'

export type RestoreOptions = ProgressOptions & {
  migrations: Migration[]
  /** Where to keep the secret. Unset if the settings give it. */
  dataDirectory?: string
  /** Accepts a file store that has survived the database. */
  reuseFiles?: boolean
}

/** Undefined if the store has no such file. */
const checksumIn = (store: StoredFiles, file: FileEntry) =>
  store.read(file).then(checksumOf, (error: unknown) => {
    if (isChanceryError(error) && error.code === 'file.lost') return undefined
    throw error
  })

/** Tells whether what is there was left by an interrupted restore. */
async function requireEmptyDatabase(client: pg.Client): Promise<boolean> {
  const names = [...(await tablesIn(client)).map(({ name }) => name), ...(await enumsIn(client))]
  if (names.includes(UNFINISHED)) return true
  if (names.length === 0) return false
  throw new Error(
    `The site is not empty: its database has "${names[0]}". Restore with a new DATA_DIR, or with the DATABASE_URL of an empty database.`,
  )
}

/** The checksums of those of the files that the store has already. */
async function surveyStore(
  store: StoredFiles,
  files: FileEntry[],
  signal: AbortSignal,
  mayHaveAny: boolean,
) {
  const present = new Map<string, string>()
  await eachFile(files, { signal }, async (file) => {
    const checksum = await checksumIn(store, file)
    if (!checksum) return
    present.set(file.name, checksum)
    if (mayHaveAny) return
    throw new Error(
      `The site is not empty: its file store has ${file.name}. Two sites on one store would delete ` +
        "each other's files. If no other site uses it, add --reuse-files.",
    )
  })
  return present
}

/** Puts a backup into an empty site, and migrates it. After a failure the site is as it was. */
export async function restoreBackup(payload: Payload, opened: OpenBackup, options: RestoreOptions) {
  const { backup, manifest, files, secret } = opened
  const { migrations, dataDirectory, signal } = options
  const store = storedFiles(payload)
  const written: FileEntry[] = []

  async function fill(present: Map<string, string>) {
    await payload.db.migrate({
      migrations: migrations.filter(({ name }) => manifest.migrations.includes(name)),
    })
    // On a connection of its own, which a failed copy may leave unusable.
    const otherTables = await withConnection(payload, (client) =>
      loadDatabase(client, backup, manifest, signal),
    )
    await eachFile(files, options, async (file) => {
      if (present.get(file.name) === file.checksum) return
      if (!present.has(file.name)) written.push(file)
      await store.write(file, contentOf(backup, file))
    })
    await payload.db.migrate({ migrations })
    return { otherTables, ...(await afterRestore(payload, manifest)) }
  }

  // Each step connects anew, since the server may close a connection that rests while files are copied.
  const run = (text: string) => withConnection(payload, (client) => client.query(text))
  const clear = () => withConnection(payload, (client) => clearDatabase(client, [UNFINISHED]))

  // A server that starts meanwhile waits for this.
  return withLock(payload, PREPARE, async (holder) => {
    const isSecondTry = await requireEmptyDatabase(holder)
    const present = await surveyStore(
      store,
      files,
      signal,
      isSecondTry || options.reuseFiles === true,
    )
    const addsSecret = dataDirectory !== undefined && !readSecret(dataDirectory, 'payload')
    try {
      if (addsSecret) persistentSecret(dataDirectory, 'payload', secret)
      await run(`create table if not exists ${UNFINISHED} ()`)
      await clear()
      const result = await fill(present)
      await run(`drop table ${UNFINISHED}`)
      return result
    } catch (error) {
      const undo = async () => {
        // First, so that no database is left to name a file that has gone.
        await clear()
        await eachFile(written, { signal: new AbortController().signal }, store.remove)
        if (!isSecondTry) await run(`drop table if exists ${UNFINISHED}`)
        if (addsSecret) await fs.rm(secretFile(dataDirectory, 'payload'), { force: true })
      }
      await undo().catch((err: unknown) =>
        payload.logger.error(
          { err },
          'Could not undo the restore. The site will not start until one succeeds.',
        ),
      )
      throw error
    }
  })
}

/** Opens the file only when it is read, so that its errors always have a listener. */
async function* contentOf(backup: string, { checksum }: FileEntry): AsyncIterable<Uint8Array> {
  yield* createReadStream(contentPath(path.dirname(backup), checksum))
}

import fs from 'node:fs'
import path from 'node:path'

import { startObjectStore } from '../tests/support/objectStore.js'
import { startWithCleanUp } from './cleanUp.js'
import { startRelay } from './relay.js'

/** Reads a store's folder directly. Each object is a file of its name and the suffix. */
const folderOf = (directory, suffix) => ({
  pathOf: (name) => path.join(directory, name + suffix),
  names: () =>
    fs
      .readdirSync(directory)
      .filter((file) => file.endsWith(suffix) && !file.startsWith('.'))
      .map((file) => file.slice(0, file.length - suffix.length)),
})

/** Where a site keeps its files: `disk` or `s3`. */
export async function startStore(kind, scratch, dataDirectory) {
  if (kind === 'disk') return { settings: {}, ...folderOf(path.join(dataDirectory, 'files'), '') }
  process.env.TEST_DIRECTORY = scratch
  const { settings } = await startWithCleanUp(startObjectStore, ({ stop }) => stop())
  const link = await startWithCleanUp(
    () => startRelay(settings.S3_ENDPOINT),
    ({ cut }) => cut(),
  )
  const root = fs.readdirSync(scratch).find((name) => name.startsWith('s3-'))
  return {
    link,
    settings: { ...settings, S3_ENDPOINT: link.url },
    ...folderOf(path.join(scratch, root, settings.S3_BUCKET), '._S3rver_object'),
  }
}

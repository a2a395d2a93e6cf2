import { randomBytes } from 'node:crypto'
import fs from 'node:fs'

import { ok } from '../tests/support/client.js'
import { sha256 } from '../tests/support/files.js'
import { scratchFolder } from '../tests/support/host.js'
import { startObjectStore } from '../tests/support/objectStore.js'
import { memoryDuring } from './memory.js'
import { withSite } from './site.js'

const MB = 1024 * 1024

/** How far the web process grows for an upload and a download of 100 MB, with these settings. */
const growthWith = (store, settings) =>
  withSite({ RUN_WORKER: 'false', ...settings }, async ({ admin, host }) => {
    const cabinet = await admin.add('cabinet')
    const roundTrip = (size) => {
      const bytes = Buffer.concat([Buffer.from('%PDF-1.4\n'), randomBytes(size)], size)
      return async () => {
        const { doc } = ok(await admin.upload(cabinet, bytes, 'Scan.pdf'))
        if (sha256(ok(await admin.download(doc))) !== sha256(bytes))
          throw new Error('Other bytes came back.')
      }
    }
    // What the first upload loads is no cost of a large one.
    await roundTrip(MB)()
    const memory = await memoryDuring(host, roundTrip(100 * MB))
    console.log(
      `The web process's memory during an upload and a download of 100 MB ${store}, in MB:`,
    )
    console.table([memory])
    return memory.peak - memory.before
  })

export async function measureUpload() {
  const uploadMemoryMb = await growthWith('on disk')
  const scratch = await scratchFolder()
  // It runs in this process, and the site in another.
  const s3 = await startObjectStore(scratch)
  try {
    return { uploadMemoryMb, s3UploadMemoryMb: await growthWith('in S3', s3.settings) }
  } finally {
    s3.stop()
    fs.rmSync(scratch, { recursive: true })
  }
}

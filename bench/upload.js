import { randomBytes } from 'node:crypto'

import { ok } from '../tests/support/client.js'
import { sha256 } from '../tests/support/files.js'
import { memoryDuring } from './memory.js'
import { withSite } from './site.js'

const MB = 1024 * 1024

export const measureUpload = () =>
  withSite({ RUN_WORKER: 'false' }, async ({ admin, host }) => {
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
    console.log("The web process's memory during an upload and a download of 100 MB, in MB:")
    console.table([memory])
    return { uploadMemoryMb: memory.peak - memory.before }
  })

// Starts one host for the whole run, for every suite that needs no settings of its own.
import fs from 'node:fs/promises'
import path from 'node:path'

import { ADMIN, scratchFolder, signIn, startHost } from '../../support/host.js'

export default async function startSharedHost() {
  // PANEL_URL and DATA_DIR name a site that is already running, such as `npm run dev`.
  let { PANEL_URL: url, DATA_DIR: dataDirectory = 'data' } = process.env
  if (!url) {
    const scratch = await scratchFolder()
    dataDirectory = path.join(scratch, 'data')
    const host = await startHost({ DATA_DIR: dataDirectory })
    url = host.url
    globalThis.stopSharedHost = () => host.stop().then(() => fs.rm(scratch, { recursive: true }))
  }
  // Once, since of two sign-ins at the same moment Payload may keep only one session.
  const admin = await signIn(url, ADMIN)
  process.env.TEST_SHARED_HOST = JSON.stringify({ url, dataDirectory, admin })
}

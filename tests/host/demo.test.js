import fs from 'node:fs'

import { ok } from '../support/client.js'
import { scratchFolder, signIn, START_TIMEOUT_MS, startHost } from '../support/host.js'
import { eventually } from '../support/time.js'

let DATA_DIR, host
beforeAll(async () => (DATA_DIR = await scratchFolder()))
afterAll(async () => {
  await host?.stop()
  fs.rmSync(DATA_DIR, { recursive: true })
})

test(
  '--demo fills an empty site once, with files that search can read',
  async () => {
    host = await startHost({ DATA_DIR }, 'start', '--demo')
    const account = { username: 'maren', password: /Demo password: (\S+)/.exec(host.output())[1] }
    const found = async () => {
      const maren = await signIn(host.url, account)
      return ok(await maren.get('/dms/search', { q: 'davits OR sulphur', sort: 'name' })).items.map(
        ({ name }) => name,
      )
    }
    const expected = ['Fuel supply.docx', 'Safety manual.pdf']
    await eventually(async () => expect(await found()).toEqual(expected))

    await host.stop()
    host = await startHost({ DATA_DIR }, 'start', '--demo')
    expect(host.output()).toContain('the demo was not added')
    expect(await found()).toEqual(expected)
  },
  START_TIMEOUT_MS,
)

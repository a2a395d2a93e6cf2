import fs from 'node:fs'
import path from 'node:path'

import { startPostgres } from '../../server/postgres/embedded.ts'

test('a process that joined the embedded database learns that it has ended', async () => {
  const folder = fs.mkdtempSync(path.join(process.env.TEST_DIRECTORY, 'joined-'))
  const start = () => startPostgres(path.join(folder, 'postgres'), 'password', { fsync: 'off' })
  const owner = await start()
  const joiner = await start().finally(owner.stop)
  expect(joiner.url).toBe(owner.url)
  expect(await joiner.ended).toContain('Another process')
}, 120_000)

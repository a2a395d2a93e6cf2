// Under plain Node, Lexical's way to load can end a process with code 13. It is a race, hence the rounds.
import { execFile } from 'node:child_process'
import { promisify } from 'node:util'

import { ROOT } from '../../support/host.js'
import { createDatabase } from '../../support/site.js'

const ROUNDS = 3

const node = (args, NODE_ENV = '') =>
  promisify(execFile)(process.execPath, args, {
    cwd: ROOT,
    env: { ...process.env, NODE_OPTIONS: '', NODE_ENV },
  })

test('a script that only imports the package runs to its end', async () => {
  const script = `import './.host/src/index.js'; console.log('done')`
  for (let round = 0; round < ROUNDS; round++)
    expect((await node(['--input-type=module', '--eval', script])).stdout).toBe('done\n')
})

test('a script that starts Payload runs to its end, and has the editor', async () => {
  const script = ['tests/support/plainScript.js', await createDatabase('chancery')]
  for (const mode of [...Array(ROUNDS).fill(''), 'production'])
    expect((await node(script, mode)).stdout).toContain('horizontalRule')
})

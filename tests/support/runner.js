// Jest's own runner of a suite, with Node loading the modules. Jest's sandbox would load Payload
// anew for every suite. This way a worker loads it once, and its optimised code stays warm.
import { AsyncLocalStorage } from 'node:async_hooks'
import crypto from 'node:crypto'
import { createRequire, register } from 'node:module'
import { pathToFileURL } from 'node:url'

import circus from 'jest-circus/runner'

import { jest } from './jestGlobals.js'

register('./resolve.js', import.meta.url)

const require = createRequire(import.meta.url)

/** Circus keeps a suite's tests in its module and its listeners on the global object. */
function loadAfresh(file) {
  delete globalThis[Symbol.for('EVENT_HANDLERS')]
  delete require.cache[file]
  return require(file)
}

// Before Node 24, each store that was ever used makes every promise slower, and Circus makes one for
// each suite. A store that is disabled wakes again at its next use.
const stores = new Set()
const { run } = AsyncLocalStorage.prototype
AsyncLocalStorage.prototype.run = function (...args) {
  stores.add(this)
  return run.apply(this, args)
}

// Payload hashes a password 600,000 times in order to be slow. The tests of the host keep that.
const { pbkdf2 } = crypto
crypto.pbkdf2 = (password, salt, rounds, ...rest) =>
  pbkdf2(password, salt, Math.ceil(rounds / 1000), ...rest)

/** Leaves to the next suite none of this one's spies, clock, settings or stores. */
function cleanUp(env) {
  jest.restoreAllMocks()
  jest.useRealTimers()
  for (const name of Object.keys(process.env)) if (!(name in env)) delete process.env[name]
  Object.assign(process.env, env)
  for (const store of stores) store.disable()
  stores.clear()
}

export default async function runSuite(globalConfig, config, _sandbox, runtime, file, report) {
  const env = { ...process.env }
  Object.assign(runtime, {
    requireInternalModule: loadAfresh,
    unstable_importModule: (path) => import(pathToFileURL(path)),
  })
  try {
    return await circus.default(globalConfig, config, { global: globalThis }, runtime, file, report)
  } finally {
    cleanUp(env)
  }
}

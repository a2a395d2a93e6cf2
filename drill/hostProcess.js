import { isRunning } from '../server/bin/prepare.js'
import { startHost } from '../tests/support/host.js'
import { startWithCleanUp } from './cleanUp.js'

const KILL = { signal: 'SIGKILL', group: true }

/** `npm start` or `npm run worker`, through all of its lives. */
export function hostProcess(script, env) {
  const lives = []
  let current
  return {
    async start() {
      current = await startWithCleanUp(
        () => startHost(env, script),
        ({ stop }) => stop(KILL),
      )
      lives.push(current)
    },
    kill() {
      const { stop } = current
      current = undefined
      return stop(KILL)
    },
    hasDied: () => current !== undefined && !isRunning(current.pid),
    output: () => lives.map(({ output }) => output()).join(''),
  }
}

import { parseArgs } from 'node:util'

import { buildPanel, compileHost } from '../server/bin/prepare.js'
import { killHosts } from '../tests/support/host.js'
import { cleanUp } from './cleanUp.js'
import { drillSite } from './drillSite.js'
import { fullPlan, shortPlan } from './plans.js'
import { report } from './report.js'

let isEnding = false

async function end(exitCode, reason) {
  if (isEnding) return
  isEnding = true
  console.log(`\n${reason}`)
  const cleaned = cleanUp()
  killHosts()
  await cleaned
  process.exit(exitCode)
}

const fail = (error) => end(1, `The drill has failed. ${error?.stack ?? error}`)

function readOptions() {
  const options = { short: { type: 'boolean' }, seed: { type: 'string', default: '1' } }
  try {
    const { values } = parseArgs({ options })
    if (!/^\d+$/.test(values.seed)) throw new Error('--seed must be a whole number.')
    return values
  } catch (error) {
    console.error(`${error.message}\nUsage: npm run drill -- [--short] [--seed N]`)
    process.exit(1)
  }
}

async function run({ short, seed }) {
  await compileHost()
  await buildPanel()
  const { limitMinutes, sites } = short ? shortPlan() : fullPlan(seed)
  const watchdog = () => end(1, `The drill has failed: it took over ${limitMinutes} minutes.`)
  setTimeout(watchdog, limitMinutes * 60_000)

  const startedAt = Date.now()
  const elapsed = () => `${Math.round((Date.now() - startedAt) / 1000)} s`
  const results = await Promise.all(
    sites.map((plan) => {
      const say = (step) =>
        console.log(`${elapsed().padStart(6)}  ${plan.store.padEnd(4)}  ${step}`)
      return drillSite({ ...plan, seed, say })
    }),
  )
  const hasPassed = results.map(report).every(Boolean)
  const verdict = `The drill has ${hasPassed ? 'passed' : 'failed'}, in ${elapsed()} with seed ${seed}.`
  await end(hasPassed ? 0 : 1, verdict)
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
  process.on(signal, () => end(1, 'The drill was stopped.'))
process.on('uncaughtException', fail)
await run(readOptions()).catch(fail)

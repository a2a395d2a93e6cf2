import { FAULTS } from './faults.js'
import { seeded } from './random.js'

const ROUNDS = 3

/** The kills come first, so that the dead worker's leases run out during the other faults. */
const SHORT_ROUND = [
  ['Kill the worker', 'Kill the web process'],
  ['Cut SMTP in a message', 'Cut S3 in an upload'],
  ['Crash Postgres'],
  ['Cut SMTP in its answer', 'Cut S3 in a download'],
  ['Restart Postgres'],
  ['Fill the disk'],
  ['Silence Postgres'],
  ['Purge a large folder'],
]

export const shortPlan = () => ({
  limitMinutes: 8,
  sites: [{ store: 's3', rounds: [SHORT_ROUND], successes: 40, purgeSize: 5000 }],
})

export function fullPlan(seed) {
  const random = seeded(seed)
  const sites = ['disk', 's3'].map((store) => {
    const names = Object.keys(FAULTS).filter((name) => store === 's3' || !FAULTS[name].needsS3)
    const round = () => random.shuffle(names).map((name) => [name])
    return {
      store,
      rounds: Array.from({ length: ROUNDS }, round),
      successes: 12,
      purgeSize: 20_000,
    }
  })
  return { limitMinutes: 20, sites }
}

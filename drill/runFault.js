import { FAULTS } from './faults.js'
import { explains } from './request.js'

/** How many requests must fail before a fault is mended. */
const FAILURES = 3

/** Runs one fault, and gives its record. It is over once that many requests have succeeded again. */
export async function runFault(drill, name, successes) {
  const { site, journal, campaigns } = drill
  const fault = FAULTS[name]
  const first = journal.answers.length
  const answers = () => journal.answers.slice(first)
  const record = { name, mayRepeatMail: fault.mayRepeatMail }
  let struckAt

  journal.faults.add(fault)
  await fault.run(drill, {
    struck() {
      struckAt = performance.now()
      record.campaignsHit = campaigns.underWay()
    },
    // A wrong answer will fail a proof, so there is no need to wait for the right one.
    felt: (wanted) =>
      site.until(`requests meet "${wanted}"`, () => {
        const met = answers().filter(({ outcome, isExpected }) => outcome === wanted || !isExpected)
        return met.length >= FAILURES
      }),
  })
  const mendedAt = performance.now()
  await site.until('requests succeed again', () => {
    const since = answers().filter(({ startedAt }) => startedAt > mendedAt)
    return since.filter(({ isAcknowledged }) => isAcknowledged).length >= successes
  })
  journal.faults.delete(fault)

  const failed = answers().filter((answer) => explains(fault, answer)).length
  return { ...record, failed, seconds: (performance.now() - struckAt) / 1000 }
}

import { prepareCampaigns } from './campaigns.js'
import { emptyJournal } from './journal.js'
import { startLoad } from './load.js'
import { prove } from './proofs/prove.js'
import { runFault } from './runFault.js'
import { startSite } from './site.js'
import { KINDS_OF_WRITE } from './stories.js'

const OWED = {
  'every message is sent': `deliveries where status in ('queued', 'sending')`,
  'every campaign has ended': `campaigns where status = 'sending'`,
  'every file is indexed': 'chancery_index_queue',
  'every audit entry is sealed': 'chancery_audit_seals where sequence is null',
}
const SETTLE_POLL_MS = 250

/** Drills one site. Each round has a campaign and a list of steps; the faults of a step run at once. */
export async function drillSite({ store, rounds, successes, purgeSize, seed, say }) {
  const site = await startSite(store)
  const journal = emptyJournal()
  const drill = { site, journal, purgeSize, campaigns: await prepareCampaigns(site), faults: [] }
  const stopLoad = await startLoad(drill, `${seed}:${store}`)

  for (const steps of rounds) {
    await drill.campaigns.launch()
    for (const names of steps) {
      say(names.join('; '))
      drill.faults.push(
        ...(await Promise.all(names.map((name) => runFault(drill, name, successes)))),
      )
    }
  }
  const isAcknowledged = (kind) =>
    journal.answers.some((answer) => answer.kind === kind && answer.isAcknowledged)
  await site.until('every kind of write is acknowledged', () =>
    KINDS_OF_WRITE.every(isAcknowledged),
  )
  await stopLoad()

  say('Wait for the worker to catch up')
  for (const [what, rows] of Object.entries(OWED)) {
    const isDone = async () => (await site.sql(`select from ${rows} limit 1`)).length === 0
    await site.until(what, isDone, SETTLE_POLL_MS)
  }
  say('Prove')
  const answers = [...journal.answers]
  return { store, answers, faults: drill.faults, proofs: await prove(drill) }
}

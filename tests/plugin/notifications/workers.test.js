import { fork } from 'node:child_process'
import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'

import { MOST_IN_FLIGHT } from '../../../src/notifications/ledger/drain.ts'
import { addCrowd, reaches, receiptOf } from '../../support/campaigns.js'
import { ok } from '../../support/client.js'
import { NO_TOP_LEVEL_AWAIT } from '../../support/nodeFlags.js'
import { useSiteWithMail } from '../../support/siteWithMail.js'
import { eventually } from '../../support/time.js'

const { site, mail } = useSiteWithMail({ worker: false })
const SIZE = 2000
/** For so many mails on a busy machine. */
const PATIENCE_MS = 240_000
const longTest = (name, body) => test(name, body, PATIENCE_MS + 60_000)
let crowd
let workers = []

async function startWorkers(plugin) {
  const argument = JSON.stringify({ databaseUrl: site.databaseUrl, smtpUrl: mail.url, plugin })
  while (workers.length < 2)
    workers.push(
      fork('tests/support/workerProcess.js', [argument], { execArgv: [NO_TOP_LEVEL_AWAIT] }),
    )
  await Promise.all(workers.map((worker) => (worker.isReady ??= once(worker, 'message'))))
}

async function kill(...doomed) {
  workers = workers.filter((worker) => !doomed.includes(worker))
  await Promise.all(doomed.map((worker) => worker.kill('SIGKILL') && once(worker, 'exit')))
}

beforeAll(async () => {
  mail.behaviour.readsIdOnly = true
  crowd = await addCrowd(site, 'crowd', SIZE)
})
beforeEach(() => {
  mail.received.length = 0
})
afterAll(() => kill(...workers))

const addressees = () => mail.received.flatMap(({ recipients }) => recipients)
const everyone = () => crowd.people.map(({ email }) => email).sort()

/** Sends to the crowd, and does something while the server keeps the senders waiting part of the way. */
async function sendWithInterruption(interrupt) {
  await startWorkers()
  let release
  const released = new Promise((resolve) => (release = resolve))
  let waiting = 0
  mail.behaviour.beforeAccepting = () => mail.received.length > 500 && ++waiting && released
  const campaign = receiptOf(await site.admin.send(crowd.audience))
  // Each worker has ten connections, so now both are in the middle of sending.
  await eventually(() => expect(waiting).toBe(20), PATIENCE_MS)
  await interrupt(campaign)
  release()
  return campaign
}

longTest('pausing and resuming repeats nothing, and nothing new starts in between', async () => {
  const campaign = await sendWithInterruption(async ({ id }) =>
    ok(await site.admin.post(`/notifications/${id}/pause`)),
  )
  await eventually(async () =>
    expect(await site.sql(`select from deliveries where status = 'sending'`)).toEqual([]),
  )
  const sentWhilePaused = mail.received.length
  expect(sentWhilePaused).toBeLessThanOrEqual(500 + 2 * MOST_IN_FLIGHT)
  await sleep(1500)
  expect(await site.admin.analytics(campaign)).toMatchObject({
    status: 'paused',
    sent: sentWhilePaused,
  })

  ok(await site.admin.post(`/notifications/${campaign.id}/resume`))
  await reaches(site, campaign, { status: 'sent', sent: SIZE }, PATIENCE_MS)
  expect(addressees().sort()).toEqual(everyone())
  expect(ok(await site.admin.get(`/campaigns/${campaign.id}`))).toMatchObject({
    estimatedReach: SIZE,
    actualSent: SIZE,
    sentAt: expect.any(String),
  })
})

longTest("dropping the queue's schema in the middle loses and repeats nothing", async () => {
  const campaign = await sendWithInterruption(() => site.sql('drop schema chancery_queue cascade'))
  await reaches(site, campaign, { status: 'sent', sent: SIZE }, PATIENCE_MS)
  expect(addressees().sort()).toEqual(everyone())
})

longTest(
  "a request's email overtakes a running campaign, and cancelling skips the rest",
  async () => {
    const [owner, asker] = [await site.member(), await site.member()]
    const cabinet = await site.admin.add('cabinet', null, { owner: owner.id })
    const campaign = await sendWithInterruption(async () => {
      ok(await asker.ask(cabinet))
      mail.behaviour.beforeAccepting = () => sleep(500)
    })
    await mail.waitFor(owner)
    ok(await site.admin.post(`/notifications/${campaign.id}/cancel`))
    expect(addressees().indexOf(owner.email)).toBeLessThan(500 + 4 * MOST_IN_FLIGHT)
    const { sent, skipped } = await reaches(site, campaign, { status: 'cancelled', queued: 0 })
    expect([sent, skipped]).toEqual([mail.received.length - 1, SIZE - sent])
    expect(skipped).toBeGreaterThan(0)
  },
)

longTest(
  'kill -9 of a worker skips nobody, and repeats at most what it had in flight',
  async () => {
    let leases
    const campaign = await sendWithInterruption(async () => {
      await kill(workers[0])
      ;[leases] = await site.sql(
        `select count(*)::int, array_agg(id) as ids, max(due_at) - now() <= interval '55 seconds' as soon
       from deliveries where status = 'sending'`,
      )
    })
    expect(leases.soon).toBe(true)
    // When the other worker has begun all the rest, what is left of those leases is the dead one's.
    const queued = `select from deliveries where status = 'queued' limit 1`
    await eventually(async () => expect(await site.sql(queued)).toEqual([]), PATIENCE_MS)
    await site.sql(
      `update deliveries set due_at = due_at - interval '55 seconds' where status = 'sending' and id = any($1)`,
      [leases.ids],
    )
    await reaches(site, campaign, { status: 'sent', sent: SIZE }, PATIENCE_MS)

    expect([...new Set(addressees())].sort()).toEqual(everyone())
    const repeats = mail.received.length - SIZE
    expect(repeats).toBeGreaterThan(0)
    expect(repeats).toBeLessThanOrEqual(Math.min(leases.count, MOST_IN_FLIGHT))
    expect(new Set(mail.received.map(({ messageId }) => messageId)).size).toBe(SIZE)
  },
)

longTest('a rate limit holds across workers', async () => {
  await kill(...workers)
  await startWorkers({ rateLimits: { email: 20 } })
  const { audience } = await addCrowd(site, 'paced', 81)
  const start = Date.now()
  await reaches(site, receiptOf(await site.admin.send(audience)), { status: 'sent', sent: 81 })
  // Only a lower bound, which a slow machine cannot break: the nth mail never comes before its turn.
  const early = mail.received.filter(({ at }, position) => at - start < (position * 1000) / 20 - 10)
  expect(early).toEqual([])
})

import net from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'

import { simpleParser } from 'mailparser'
import nodemailer from 'nodemailer'

import { ok } from '../tests/support/client.js'
import { startHost } from '../tests/support/host.js'
import { startMailSink } from './mailSink.js'
import { median, ratio, summary } from './measure.js'
import { memoryDuring } from './memory.js'
import { addMember, withSite } from './site.js'

const RECIPIENTS = 20_000
const ROUNDS = 3
const CONNECTIONS = 10
const REQUESTS = 20
const REQUEST_PAUSE_MS = 2000

const PARAGRAPH =
  '<p>The canteen moves to the second floor next month, and the travel policy has changed in three places.</p>'
const CAMPAIGN = {
  title: 'Monthly news',
  category: 'marketing',
  channels: ['email'],
  enableTracking: true,
  emailSubject: 'News for {{first_name}}',
  emailContent: `<h1>Dear {{name}},</h1>${PARAGRAPH.repeat(8)}<p><a href="https://example.com/canteen">Canteen</a> <a href="https://example.com/travel?for={{email}}">Travel</a></p>`,
  callToActionText: 'Read more',
  callToActionUrl: 'https://example.com/news',
}

/** nodemailer alone, sending one finished message of the campaign over and over. */
async function sendBare(port, { subject, html, text, headerLines }) {
  const transport = nodemailer.createTransport({
    pool: true,
    maxConnections: CONNECTIONS,
    maxMessages: Infinity,
    getSocket: (_options, done) =>
      done(null, { connection: net.connect({ host: '127.0.0.1', port, noDelay: true }) }),
  })
  const headers = headerLines
    .filter(({ key }) => /^(list|auto)-/.test(key))
    .map(({ key, line }) => ({ key, value: line.replace(/^\S+\s+/, '') }))
  let sent = 0
  const lane = async () => {
    while (sent < RECIPIENTS)
      await transport.sendMail({
        from: 'news@example.com',
        to: `reader${++sent}@example.com`,
        subject,
        html,
        text,
        headers,
      })
  }
  await Promise.all(Array.from({ length: CONNECTIONS * 2 }, lane))
  transport.close()
}

async function withReaders(count, env, use) {
  const sink = await startMailSink()
  const filled = async (site) => {
    await site.db.query(
      `insert into users (email, name) select case when n <= $2 then 'reader' else 'extra' end || n || '@staff.example', 'Reader Number' || n
       from generate_series(1, $1) n`,
      [count, RECIPIENTS],
    )
    await site.db.query('analyze users')
    for (const value of ['reader', 'staff'])
      await site.admin.create('segments', {
        name: value,
        value,
        criteria: { where: { email: { like: value } } },
      })
    const send = async (segment) =>
      ok(await site.admin.post('/notifications', { ...CAMPAIGN, userSegments: [segment] }))
    return use({ ...site, sink, send })
  }
  return withSite({ SMTP_URL: `smtp://127.0.0.1:${sink.port}`, ...env }, filled).finally(sink.stop)
}

/** A personalised, tracked campaign from its request to its last message, over the bare loop. */
export const measureSendRate = () =>
  withReaders(RECIPIENTS, {}, async ({ sink, send }) => {
    const rounds = []
    for (let round = 0; round < ROUNDS; round++) {
      const campaign = await sink.receive(RECIPIENTS, () => send('reader'))
      const sample = await simpleParser(campaign.last)
      const bare = await sink.receive(RECIPIENTS, () => sendBare(sink.port, sample))
      rounds.push({
        campaign: campaign.perSecond,
        bare: bare.perSecond,
        campaignBytes: campaign.last.length,
        bareBytes: bare.last.length,
      })
    }
    console.log(`${RECIPIENTS} emails, in messages a second:`)
    console.table(rounds)
    const medianOf = (key) => median(rounds.map((round) => round[key]))
    return { sendVsBare: ratio(medianOf('campaign'), medianOf('bare')) }
  })

/** The milliseconds from each of several access requests to its email, while a campaign is being sent. */
async function overtake({ admin, sink }, asker) {
  const waits = []
  while (waits.length < REQUESTS) {
    await sleep(REQUEST_PAUSE_MS)
    const cabinet = await admin.add('cabinet')
    const start = performance.now()
    await Promise.all([sink.nextTo(admin.email), asker.ask(cabinet).then(ok)])
    waits.push(performance.now() - start)
  }
  return waits
}

/** A fresh worker sends to the readers, and another to ten times as many. */
export const measureLargeCampaign = () =>
  withReaders(RECIPIENTS * 10, { RUN_WORKER: 'false' }, async (site) => {
    const asker = await addMember(site, 'asker', [])
    async function peakWhile(count, action) {
      const worker = await startHost({ ...site.settings, RUN_WORKER: 'true' }, 'worker')
      const sending = () => site.sink.receive(count, action)
      return (await memoryDuring(worker, sending).finally(worker.stop)).peak
    }
    let waits
    const few = await peakWhile(RECIPIENTS, () => site.send('reader'))
    const many = await peakWhile(RECIPIENTS * 10 + REQUESTS, async () => {
      await site.send('staff')
      waits = summary(await overtake(site, asker))
    })
    console.log("The worker's peak memory, in MB:")
    console.table([{ [RECIPIENTS]: few, [RECIPIENTS * 10]: many }])
    console.log("A request email's wait behind the larger campaign, in ms:")
    console.table([waits])
    return { campaignMemoryGrowth: ratio(many, few), overtakeSeconds: ratio(waits.median, 1000) }
  })

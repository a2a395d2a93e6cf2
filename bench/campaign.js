import net from 'node:net'

import { simpleParser } from 'mailparser'
import nodemailer from 'nodemailer'

import { ok } from '../tests/support/client.js'
import { ratio } from './measure.js'

const RECIPIENTS = 20_000
const ROUNDS = 3
const CONNECTIONS = 10

const PARAGRAPH =
  '<p>The canteen moves to the second floor next month, and the travel policy has changed in three places.</p>'
const CAMPAIGN = {
  title: 'Monthly news',
  category: 'marketing',
  channels: ['email'],
  userSegments: ['staff'],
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

/** A personalised, tracked campaign from its request to its last message, over the bare loop. */
export async function measureCampaign({ db, admin, sink }) {
  await db.query(
    `insert into users (email, name) select 'reader' || n || '@example.com', 'Reader Number' || n from generate_series(1, $1) n`,
    [RECIPIENTS],
  )
  await db.query('analyze users')
  await admin.create('segments', {
    name: 'Staff',
    value: 'staff',
    criteria: { where: { email: { like: 'reader' } } },
  })

  const rounds = []
  for (let round = 0; round < ROUNDS; round++) {
    const campaign = await sink.receive(RECIPIENTS, async () =>
      ok(await admin.post('/notifications', CAMPAIGN)),
    )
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
  const median = (key) =>
    rounds.map((round) => round[key]).sort((a, b) => a - b)[Math.floor(ROUNDS / 2)]
  return { sendVsBare: ratio(median('campaign'), median('bare')) }
}

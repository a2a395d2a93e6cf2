// The ledger and the campaigns, against what the mail server received.
import { inSql } from './inSql.js'

/** As many as one worker has in flight on a channel. */
const REPEATS_A_FAULT = 50

/** The different Message-IDs that each address got. */
function idsByAddress(mails) {
  const ids = new Map()
  for (const { recipients, messageId } of mails)
    for (const address of recipients)
      ids.set(address, (ids.get(address) ?? new Set()).add(messageId))
  return (address) => ids.get(address)?.size ?? 0
}

export const MAIL = [
  {
    claim: 'Every recipient got each campaign, under one Message-ID',
    check: ({ campaigns }) =>
      campaigns.sent.flatMap((campaign) => {
        const countFor = idsByAddress(campaigns.mailOf(campaign))
        return campaigns.people.map(
          ({ email }) =>
            countFor(email) !== 1 && `${email} got ${countFor(email)} of "${campaign.subject}".`,
        )
      }),
    damage({ campaigns }) {
      const [mail] = campaigns.mailOf(campaigns.sent[0])
      const [address] = mail.recipients
      for (const each of campaigns.mailOf(campaigns.sent[0]))
        if (each.recipients.includes(address)) each.recipients = []
      return `${address} got 0`
    },
  },
  {
    claim: `Repeats stay within ${REPEATS_A_FAULT} times the killed workers and SMTP cuts`,
    check({ site, faults }) {
      const most = REPEATS_A_FAULT * faults.filter(({ mayRepeatMail }) => mayRepeatMail).length
      const seen = new Set()
      const repeats = site.mail.received.filter(
        ({ messageId }) => seen.size === seen.add(messageId).size,
      )
      return repeats.map((_, at) => at >= most && `${repeats.length} repeats are over ${most}.`)
    },
    damage({ site: { mail } }) {
      mail.received.push(...mail.received)
      return 'repeats are over'
    },
  },
  inSql({
    claim: 'Every campaign ends as sent, with a sent delivery for each recipient',
    subject: 'campaign',
    check: `
      select c.id, c.status = 'sent' and c.actual_sent = crowd.size and crowd.size = count(*)
        and bool_and(d.status = 'sent') as holds
      from campaigns c left join deliveries d on d.campaign_id = c.id and d.channel = 'email',
        (select count(*) as size from users where email like 'crowd-%') crowd
      group by c.id, crowd.size`,
    damage: `update deliveries set status = 'skipped' where id = (select max(id) from deliveries
      where campaign_id is not null and channel = 'email') returning campaign_id as id`,
  }),
  {
    claim: 'No delivery failed, and all that the ledger calls sent arrived',
    async check({ site }) {
      const countFor = idsByAddress(site.mail.received)
      const rows = await site.sql(
        `select u.email, count(*) filter (where d.status = 'sent' and d.channel = 'email')::int as sent,
           count(*) filter (where d.status not in ('sent', 'skipped'))::int as failed
         from deliveries d join users u on u.id = d.user_id group by 1`,
      )
      return rows.map(
        ({ email, sent, failed }) =>
          (failed > 0 || countFor(email) < sent) &&
          `${email} got ${countFor(email)} of ${sent}, and ${failed} failed.`,
      )
    },
    damage({ site }) {
      for (const mail of site.mail.mailTo(site.admin)) mail.recipients = []
      return site.admin.email
    },
  },
]

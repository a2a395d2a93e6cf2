import { addCrowd, receiptOf } from '../tests/support/campaigns.js'

const RECIPIENTS = 2000

/** A crowd of members, and the campaigns that have been sent to it. */
export async function prepareCampaigns(site) {
  const { people, audience } = await addCrowd(site, 'crowd', RECIPIENTS)
  const sent = []
  const mailOf = ({ subject }) => site.mail.received.filter((mail) => mail.subject === subject)
  const reachOf = (campaign) =>
    new Set(mailOf(campaign).map(({ recipients }) => recipients[0])).size

  return {
    people,
    sent,
    mailOf,
    underWay: () => sent.filter((each) => reachOf(each) < people.length).map(({ id }) => id),
    /** Returns once its first message has arrived. */
    async launch() {
      const subject = `News ${sent.length + 1}`
      const { id } = receiptOf(await site.admin.send({ ...audience, emailSubject: subject }))
      sent.push({ id, subject })
      await site.until('the campaign has begun', () => reachOf({ subject }) > 0)
    },
  }
}

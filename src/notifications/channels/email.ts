import type { Channel, ChannelDelivery } from '../../core/channel.ts'
import { suppress } from '../consent/suppressions.ts'
import { refusalFrom, refusalIn } from './smtpRefusals.ts'

function headersFor({ content: { unsubscribeUrl } }: ChannelDelivery): Record<string, string> {
  const always = { 'Auto-Submitted': 'auto-generated' }
  if (!unsubscribeUrl) return always
  return {
    ...always,
    'List-Unsubscribe': `<${unsubscribeUrl}>`,
    'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click',
  }
}

export const emailChannel: Channel = {
  name: 'email',
  // Without an adapter, Payload only logs that it would have sent something.
  isConfigured: (payload) => payload.email.name !== 'console',
  async send(delivery) {
    const { payload, id, recipient, content } = delivery
    if (!recipient.email)
      return { status: 'skipped', reason: 'The recipient has no email address.' }
    if (!content.email) return { status: 'skipped', reason: 'The message has no email content.' }
    const messageId = `<${id}@${payload.email.defaultFromAddress.split('@').at(-1)}>`
    const envelope = { from: payload.email.defaultFromAddress, to: recipient.email }
    const refusal = await payload
      .sendEmail({
        ...content.email,
        to: recipient.email,
        messageId,
        headers: headersFor(delivery),
      })
      .then(
        (result) => refusalIn(result, envelope),
        (error) => refusalFrom(error, envelope),
      )
    if (refusal?.isUnknownMailbox) await suppress({ payload }, recipient.email, refusal.reason)
    return refusal ?? { status: 'sent' }
  },
}

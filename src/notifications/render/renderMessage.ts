import type { Payload } from 'payload'

import { settingsOf } from '../../core/settings.ts'
import type { Content, Recipient } from '../channels/channel.ts'
import type { Message } from '../ledger/post.ts'
import { LAYOUT } from './layout.ts'
import { SYSTEM_TEMPLATES, type Template } from './systemTemplates.ts'

async function loadRenderer() {
  const { default: Handlebars } = await import('handlebars')
  const { compile } = await import('html-to-text')
  const engine = Handlebars.create()
  const prepare = ({ subject, emailContent, callToActionText }: Template) => ({
    subject: engine.compile(subject, { noEscape: true }),
    body: engine.compile(emailContent),
    action: callToActionText,
  })
  return {
    layout: engine.compile(LAYOUT),
    toText: compile({ wordwrap: false }),
    templates: new Map(
      Object.entries(SYSTEM_TEMPLATES).map(([name, template]) => [name, prepare(template)]),
    ),
  }
}

let renderer: ReturnType<typeof loadRenderer> | undefined

export async function renderMessage(
  payload: Payload,
  message: Pick<Message, 'template' | 'variables'>,
  { name, email }: Recipient,
): Promise<Content> {
  const { layout, toText, templates } = await (renderer ??= loadRenderer())
  const template = templates.get(message.template)
  if (!template) throw new Error(`There is no template "${message.template}".`)
  const values = {
    ...message.variables,
    name,
    email,
    company_name: settingsOf(payload).companyName,
  }
  const subject = template.subject(values).replaceAll(/[\p{Cc}\u2028\u2029]+/gu, ' ')
  const html = layout({ ...values, subject, body: template.body(values), action: template.action })
  return { subject, html, text: toText(html) }
}

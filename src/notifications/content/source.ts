import { z } from 'zod'

import { clearable, text } from '../../core/input.ts'
import { htmlFromLexical, lexicalInput } from './lexical.ts'

const MAX_BODY_LENGTH = 200_000

/** The fields of a campaign that are templates. */
const TEMPLATE_FIELDS = [
  'emailSubject',
  'emailContent',
  'callToActionText',
  'callToActionUrl',
  'pushTitle',
  'pushBody',
  'pushImageUrl',
] as const

/** What a message says, before anyone's name is filled in. */
export type MessageSource = Partial<Record<(typeof TEMPLATE_FIELDS)[number], string>>

export const contentInput = z
  .object({
    emailSubject: clearable(text(500)),
    emailContent: clearable(text(MAX_BODY_LENGTH)),
    /** A Lexical document, used where `emailContent` is empty. */
    emailBody: clearable(lexicalInput),
    callToActionText: clearable(text(200)),
    callToActionUrl: clearable(text(2000)),
    pushTitle: clearable(text(200)),
    pushBody: clearable(text(1000)),
    pushImageUrl: clearable(text(1000)),
  })
  .partial()

export type ContentInput = z.output<typeof contentInput>

/** The fields that are filled in, so that spreading one source over another overrides just those. */
export async function sourceOf(content: ContentInput): Promise<MessageSource> {
  const { emailBody, emailContent } = content
  const html = emailContent?.trim() ? emailContent : emailBody && (await htmlFromLexical(emailBody))
  const values = { ...content, emailContent: html }
  return Object.fromEntries(
    TEMPLATE_FIELDS.flatMap((field) => (values[field]?.trim() ? [[field, values[field]]] : [])),
  )
}

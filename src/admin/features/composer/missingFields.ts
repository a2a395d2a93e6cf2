import type { TextKey } from '../../strings.ts'
import { type Catalogue, entryFor } from './catalogue.ts'
import { type Draft, messageFieldsOf } from './draft.ts'

const emptyOnes = (checks: [label: TextKey, isMissing: boolean][]) =>
  checks.filter(([, isMissing]) => isMissing).map(([label]) => label)

/** The labels of the fields that the chosen channels need. */
export function missingContent(draft: Draft, { templates }: Catalogue): TextKey[] {
  const template = entryFor(templates, draft.selectedTemplate)
  const own = messageFieldsOf(draft.A)
  const subject = own.emailSubject ?? template?.subject
  const body = own.emailContent ?? own.emailBody ?? template?.content
  const shortTitle = own.pushTitle ?? template?.pushTitle ?? subject
  const shortBody = own.pushBody ?? template?.pushBody
  const byEmail = draft.channels.includes('email')
  const byPush = draft.channels.includes('push')
  return emptyOnes([
    ['composeChannels', draft.channels.length === 0],
    ['composeSubject', byEmail && !subject],
    ['composeBody', !body && (byEmail || (!byPush && !shortBody))],
    ['composeShortTitle', byPush && !shortTitle],
    ['composeShortBody', byPush && !shortBody],
  ])
}

export const missingAudience = ({ audienceType, specificUsers, userSegments, node }: Draft) =>
  emptyOnes([
    ['composePeople', audienceType === 'specific' && !specificUsers.trim()],
    ['composeSegments', audienceType === 'segmented' && userSegments.length === 0],
    ['composeItem', audienceType === 'readers' && node === null],
  ])

export const missingFields = (draft: Draft, catalogue: Catalogue): TextKey[] => [
  ...emptyOnes([
    ['composeTitle', !draft.title.trim()],
    ['composeCategory', !draft.category],
  ]),
  ...missingAudience(draft),
  ...missingContent(draft, catalogue),
  ...emptyOnes([['composeSendAt', draft.deliveryType === 'scheduled' && !draft.scheduledAt]]),
]

import type { Field } from 'payload'

import { emailEditor } from './emailEditor.ts'
import { translatedLabel } from './labels.ts'

/** What campaigns and templates both say, besides the subject. */
export const contentFields = (): Field[] => [
  {
    name: 'emailBody',
    type: 'richText',
    editor: emailEditor,
    admin: { description: translatedLabel('fieldHint_emailBody') },
  },
  // Payload counts UTF-16 units. The real limit is checked in characters, before this.
  {
    name: 'emailContent',
    type: 'textarea',
    maxLength: 400_000,
    admin: { description: translatedLabel('fieldHint_emailContent') },
  },
  {
    type: 'row',
    fields: [
      { name: 'callToActionText', type: 'text' },
      { name: 'callToActionUrl', type: 'text' },
    ],
  },
  { name: 'pushTitle', type: 'text' },
  { name: 'pushBody', type: 'textarea' },
  { name: 'pushImageUrl', type: 'text' },
]

/** How campaigns refer to a category, a template or a segment. */
export const nameAndValue = (): Field => ({
  type: 'row',
  fields: [
    { name: 'name', type: 'text', required: true },
    {
      name: 'value',
      type: 'text',
      required: true,
      unique: true,
      admin: { description: translatedLabel('fieldHint_value') },
    },
  ],
})

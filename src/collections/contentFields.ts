import {
  AlignFeature,
  BlockquoteFeature,
  BoldFeature,
  FixedToolbarFeature,
  HeadingFeature,
  HorizontalRuleFeature,
  ItalicFeature,
  lexicalEditor,
  LinkFeature,
  OrderedListFeature,
  ParagraphFeature,
  UnderlineFeature,
  UnorderedListFeature,
} from '@payloadcms/richtext-lexical'
import type { Field } from 'payload'

/** Only what every mail client shows, and nothing that points at a record. */
const emailEditor = () =>
  lexicalEditor({
    features: [
      ParagraphFeature(),
      HeadingFeature({ enabledHeadingSizes: ['h1', 'h2', 'h3'] }),
      BoldFeature(),
      ItalicFeature(),
      UnderlineFeature(),
      AlignFeature(),
      UnorderedListFeature(),
      OrderedListFeature(),
      LinkFeature({ enabledCollections: [] }),
      BlockquoteFeature(),
      HorizontalRuleFeature(),
      FixedToolbarFeature(),
    ],
  })

/** What campaigns and templates both say, besides the subject. */
export const contentFields = (): Field[] => [
  {
    name: 'emailBody',
    type: 'richText',
    editor: emailEditor(),
    admin: { description: 'Variables such as {{first_name}} work in every field here.' },
  },
  // Payload counts UTF-16 units. The real limit is checked in characters, before this.
  {
    name: 'emailContent',
    type: 'textarea',
    label: 'Email HTML',
    maxLength: 400_000,
    admin: { description: 'If this is filled in, it is sent instead of the body above.' },
  },
  {
    type: 'row',
    fields: [
      { name: 'callToActionText', type: 'text' },
      { name: 'callToActionUrl', type: 'text', label: 'Call To Action URL' },
    ],
  },
  { name: 'pushTitle', type: 'text' },
  { name: 'pushBody', type: 'textarea' },
  { name: 'pushImageUrl', type: 'text', label: 'Push Image URL' },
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
      admin: { description: 'What campaigns call it. It cannot change.' },
    },
  ],
})

export const ESSENTIAL_CATEGORY = 'system'
export const DOCUMENTS_CATEGORY = 'documents'

export const SHIPPED_CATEGORIES = [
  {
    value: ESSENTIAL_CATEGORY,
    name: 'System',
    essential: true,
    description: 'Access requests, decisions and notices that cannot wait.',
  },
  {
    value: DOCUMENTS_CATEGORY,
    name: 'Documents',
    description: 'What is shared with you, and access that is about to end.',
  },
  {
    value: 'user_management',
    name: 'User management',
    description: 'Welcomes and news about your account.',
  },
  { value: 'marketing', name: 'Marketing', description: 'Newsletters and announcements.' },
]

export const SHIPPED_SEGMENTS = [
  {
    value: 'new_users',
    name: 'New users',
    description: 'Joined in the last 30 days.',
    criteria: { registration_days: 30 },
  },
  {
    value: 'active_users',
    name: 'Active users',
    description: 'Signed in or worked in the last 30 days.',
    criteria: { active_days: 30 },
  },
]

const HELLO = '<p>Hello {{first_name}},</p>\n'
const quoted = (variable: string) =>
  `\n{{#if ${variable}}}<blockquote style="margin:16px 0;padding-left:16px;border-left:3px solid #d0d4da;white-space:pre-line">{{${variable}}}</blockquote>{{/if}}`
const opens = (callToActionText: string) => ({ callToActionText, callToActionUrl: '{{url}}' })

export const WELCOME_TEMPLATE = {
  value: 'welcome',
  name: 'Welcome',
  subject: 'Welcome to {{company_name}}, {{first_name}}',
  emailContent: `${HELLO}<p>Welcome to {{company_name}}. Your account is ready, and you sign in as {{email}}.</p>`,
  pushTitle: 'Welcome to {{company_name}}',
  pushBody: 'Your account is ready, {{first_name}}.',
  variables: [],
}

/** The starting point of each system message, and what is sent if its template is inactive. */
export const SYSTEM_TEMPLATES = {
  request_made: {
    name: 'Access requested',
    subject: '{{requester}} asks for access to "{{item}}"',
    emailContent: `${HELLO}<p><strong>{{requester}}</strong> asks for <strong>{{level}}</strong> access to <strong>{{item}}</strong>, {{duration}}.</p>${quoted('justification')}`,
    pushBody: '{{justification}}',
    ...opens('Answer the request'),
    variables: ['requester', 'item', 'level', 'duration', 'justification', 'url'],
  },
  request_approved: {
    name: 'Request approved',
    subject: 'Your request for "{{item}}" was approved',
    emailContent: `${HELLO}<p>{{decider}} approved your request. You have <strong>{{level}}</strong> access to <strong>{{item}}</strong>{{#if ends}} until {{ends}}{{/if}}.</p>${quoted('note')}`,
    pushBody: 'You have {{level}} access{{#if ends}} until {{ends}}{{/if}}.',
    ...opens('Open it'),
    variables: ['decider', 'item', 'level', 'ends', 'note', 'url'],
  },
  request_rejected: {
    name: 'Request rejected',
    subject: 'Your request for "{{item}}" was rejected',
    emailContent: `${HELLO}<p>{{decider}} rejected your request for <strong>{{item}}</strong>.</p>${quoted('note')}`,
    pushBody: '{{note}}',
    variables: ['decider', 'item', 'note'],
  },
  access_ending: {
    name: 'Access about to end',
    subject: 'Your access to "{{item}}" ends soon',
    emailContent: `${HELLO}<p>Your <strong>{{level}}</strong> access to <strong>{{item}}</strong> ends on {{ends}}. If you need it for longer, ask again.</p>`,
    pushBody: 'It ends on {{ends}}.',
    ...opens('Open it'),
    variables: ['item', 'level', 'ends', 'url'],
  },
  retention_ended: {
    name: 'Retention period ended',
    subject: 'The retention period of "{{item}}" has ended',
    emailContent: `${HELLO}<p><strong>{{item}}</strong> had to be kept until {{ended}}. It stays where it is until someone trashes it.</p>`,
    pushBody: 'It stays until someone trashes it.',
    ...opens('Open it'),
    variables: ['item', 'ended', 'url'],
  },
  shared_with_you: {
    name: 'Shared with you',
    subject: '{{sharer}} shared "{{item}}" with you',
    emailContent: `${HELLO}<p>{{sharer}} gave you <strong>{{level}}</strong> access to <strong>{{item}}</strong>{{#if ends}} until {{ends}}{{/if}}.</p>`,
    pushBody: 'You have {{level}} access{{#if ends}} until {{ends}}{{/if}}.',
    ...opens('Open it'),
    variables: ['sharer', 'item', 'level', 'ends', 'url'],
  },
}

export type SystemTemplate = keyof typeof SYSTEM_TEMPLATES

export const isSystemTemplate = (value: unknown): value is SystemTemplate =>
  Object.hasOwn(SYSTEM_TEMPLATES, String(value))

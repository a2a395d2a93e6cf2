export const ESSENTIAL_CATEGORY = 'system'
export const DOCUMENTS_CATEGORY = 'documents'

export const SHIPPED_CATEGORIES = [
  {
    value: ESSENTIAL_CATEGORY,
    name: 'System',
    essential: true,
    description: 'Access requests, decisions, things to read, and notices that cannot wait.',
  },
  {
    value: DOCUMENTS_CATEGORY,
    name: 'Documents',
    description:
      'What is shared with you, news from what you follow, and access that is about to end.',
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

const DUE = '{{#if due}} The due date is {{due}}.{{/if}}'
const READING_VARIABLES = ['asker', 'item', 'version', 'again', 'due', 'message', 'url']
const PROGRESS_VARIABLES = ['item', 'version', 'expected', 'outstanding', 'due', 'url']

/** Stand-ins for the variables that are not plain words, with which an edited template is tried out. */
export const SAMPLE_VALUES: Record<string, unknown> = {
  url: '/',
  items: [{ item: 'item', version: 2, url: '/' }],
}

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
  reading_asked: {
    name: 'Please read and confirm',
    subject: 'Please read {{#if again}}the new version of {{/if}}"{{item}}"',
    emailContent: `${HELLO}<p>{{#if again}}There is a new version of <strong>{{item}}</strong>. {{asker}} asks you to read it{{else}}{{asker}} asks you to read <strong>{{item}}</strong>{{/if}}, and to confirm that you have.${DUE}</p>${quoted('message')}`,
    pushBody: `{{asker}} asks you to confirm that you have read it.${DUE}`,
    ...opens('Read it'),
    variables: READING_VARIABLES,
  },
  reading_reminder: {
    name: 'Reminder to read and confirm',
    subject: 'Reminder: please read "{{item}}"',
    emailContent: `${HELLO}<p>You have not yet confirmed that you have read <strong>{{item}}</strong>, as {{asker}} asked.${DUE}</p>${quoted('message')}`,
    pushBody: `You have not yet confirmed that you have read it.${DUE}`,
    ...opens('Read it'),
    variables: READING_VARIABLES,
  },
  reading_complete: {
    name: 'Everyone has confirmed',
    subject: 'Everyone has confirmed "{{item}}"',
    emailContent: `${HELLO}<p>Everyone who was asked to read version {{version}} of <strong>{{item}}</strong> has confirmed: {{expected}} in all.</p>`,
    pushBody: '{{expected}} of {{expected}} have confirmed version {{version}}.',
    ...opens('See who confirmed'),
    variables: PROGRESS_VARIABLES,
  },
  reading_overdue: {
    name: 'Confirmations overdue',
    subject: 'Confirmations of "{{item}}" are overdue',
    emailContent: `${HELLO}<p>Confirmations of <strong>{{item}}</strong> were due on {{due}}. Still outstanding: {{outstanding}} of {{expected}}.</p>`,
    pushBody: 'Still outstanding: {{outstanding}} of {{expected}}.',
    ...opens('See who is outstanding'),
    variables: PROGRESS_VARIABLES,
  },
  followed_news: {
    name: 'News from what you follow',
    subject:
      '{{#if daily}}Your daily digest{{else}}New in what you follow{{/if}}: "{{item}}"{{#if others}} and {{others}} more{{/if}}',
    emailContent: `${HELLO}<p>This is new in what you follow:</p>\n<ul>{{#each items}}<li><a href="{{url}}">{{item}}</a>{{#if version}}, now at version {{version}}{{/if}}</li>{{/each}}{{#if unnamed}}<li>and {{unnamed}} more</li>{{/if}}</ul>`,
    pushBody:
      '{{#each items}}{{#unless @first}}, {{/unless}}{{item}}{{/each}}{{#if unnamed}} and {{unnamed}} more{{/if}}',
    ...opens('Open'),
    variables: ['item', 'others', 'items', 'unnamed', 'daily', 'url'],
  },
}

export type SystemTemplate = keyof typeof SYSTEM_TEMPLATES

export const isSystemTemplate = (value: unknown): value is SystemTemplate =>
  Object.hasOwn(SYSTEM_TEMPLATES, String(value))

export type Template = { subject: string; emailContent: string; callToActionText?: string }

const quoted = (variable: string) =>
  `<blockquote style="margin:16px 0;padding-left:16px;border-left:3px solid #d0d4da;white-space:pre-line">{{${variable}}}</blockquote>`

const NOTE = `{{#if note}}${quoted('note')}{{/if}}`

/** Each also gets `name`, `email` and `company_name`. The call to action opens `url`. */
export const SYSTEM_TEMPLATES = {
  request_made: {
    subject: '{{requester}} asks for access to "{{item}}"',
    emailContent: `<p><strong>{{requester}}</strong> asks for <strong>{{level}}</strong> access to
      <strong>{{item}}</strong>, {{duration}}.</p>${quoted('justification')}`,
    callToActionText: 'Answer the request',
  },
  request_approved: {
    subject: 'Your request for "{{item}}" was approved',
    emailContent: `<p>{{decider}} approved your request. You have <strong>{{level}}</strong> access to
      <strong>{{item}}</strong>{{#if ends}} until {{ends}}{{/if}}.</p>${NOTE}`,
    callToActionText: 'Open it',
  },
  request_rejected: {
    subject: 'Your request for "{{item}}" was rejected',
    emailContent: `<p>{{decider}} rejected your request for <strong>{{item}}</strong>.</p>${NOTE}`,
  },
  access_ending: {
    subject: 'Your access to "{{item}}" ends soon',
    emailContent: `<p>Your <strong>{{level}}</strong> access to <strong>{{item}}</strong> ends on
      {{ends}}. If you need it for longer, ask again.</p>`,
    callToActionText: 'Open it',
  },
} satisfies Record<string, Template>

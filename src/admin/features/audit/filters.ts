import type { Query } from '../../../core/withQuery.ts'
import { endOfDay, startOfDay } from '../../ui/index.ts'

export const FILTERS = ['action', 'actor', 'node', 'from', 'to']

/** As the export route takes it. */
export const filterOf = (query: URLSearchParams) => ({
  action: query.get('action') || undefined,
  actor: query.get('actor') || undefined,
  node: query.get('node') || undefined,
  from: startOfDay(query.get('from')),
  to: endOfDay(query.get('to')),
})

export type AuditFilter = ReturnType<typeof filterOf>

const DIRECTORY_VERBS = ['create', 'update', 'delete']

const VERBS: Record<string, string[]> = {
  node: [
    'create',
    'upload',
    'update',
    'move',
    'trash',
    'restore',
    'purge',
    'view',
    'preview',
    'print',
    'download',
    'import',
  ],
  purge: ['stop'],
  permission: ['grant', 'update', 'revoke'],
  request: ['create', 'approve', 'reject', 'cancel', 'expire', 'purge'],
  link: ['create', 'revoke', 'view', 'preview', 'failed'],
  acknowledgement: ['request', 'confirm', 'remind', 'renew', 'close', 'export'],
  evidence: ['export'],
  access: ['denied'],
  auth: ['login', 'failed', 'link', 'unlink'],
  user: ['create', 'update', 'password', 'delete'],
  campaign: ['draft', 'schedule', 'send', 'pause', 'resume', 'cancel', 'retry', 'fail', 'test'],
  file: ['infected'],
  audit: ['export'],
  site: ['restore'],
  role: DIRECTORY_VERBS,
  department: DIRECTORY_VERBS,
  category: DIRECTORY_VERBS,
  template: DIRECTORY_VERBS,
  segment: DIRECTORY_VERBS,
  preferences: DIRECTORY_VERBS,
  suppression: DIRECTORY_VERBS,
}

const actionsOf = (subject: string) => VERBS[subject]?.map((verb) => `${subject}.${verb}`)

export const ACTION_OPTIONS = Object.keys(VERBS).flatMap((subject) => [
  { value: subject, label: `${subject}.*` },
  ...(actionsOf(subject) ?? []).map((value) => ({ value, label: value })),
])

/** The same filter for Payload's list, which cannot match the start of a text. */
export const whereOf = ({ action, actor, node, from, to }: AuditFilter): Query => ({
  'where[action][in]': action && (Object.hasOwn(VERBS, action) ? actionsOf(action) : action),
  'where[actor][equals]': actor,
  'where[node][equals]': node,
  'where[createdAt][greater_than_equal]': from,
  'where[createdAt][less_than_equal]': to,
})

// Parts of the answers that several topics share.
import { object, record, strings } from './shapes.ts'

export const NODE = record('nodes')

export const NODE_RESULT = object('NodeResult', { doc: NODE })

export const BREADCRUMB = object('Breadcrumb', { id: 'id', ...strings('name', 'kind') })

export const PAGE_FIELDS = { totalDocs: 'int', page: 'int', hasNextPage: 'boolean' } as const

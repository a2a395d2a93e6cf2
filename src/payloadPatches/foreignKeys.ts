// Payload sets every reference to null when its target is deleted, and a field has no option for
// anything else. So its description of the tables is changed before they are built.
import type { Payload } from 'payload'

import { slugsOf } from '../core/settings.ts'
import { adapterOf } from '../db/sql.ts'
import { tableNameOf } from '../db/tables.ts'
import type { Patch } from './patch.ts'

function setDeleteRules(payload: Payload): void {
  const slugs = slugsOf(payload)
  const onDelete = (slug: string, fields: string[], action: 'cascade' | 'restrict' | 'keep') => {
    for (const field of fields) {
      const column = adapterOf(payload).rawTables[tableNameOf(payload, slug)]?.columns[field]
      if (!column?.reference) throw new Error(`${slug}.${field} is not a relationship`)
      if (action === 'keep') delete column.reference
      else column.reference.onDelete = action
    }
  }
  onDelete(slugs.nodes, ['parent'], 'restrict')
  onDelete(slugs.files, ['node'], 'restrict')
  onDelete(slugs.grants, ['node', 'user', 'role', 'department'], 'cascade')
  onDelete(slugs.requests, ['node', 'user'], 'cascade')
  onDelete(slugs.links, ['node', 'createdBy'], 'cascade')
  onDelete(slugs.preferences, ['user'], 'cascade')
  onDelete(slugs.auditLogs, ['node', 'actor'], 'keep')
  onDelete(slugs.campaigns, ['node', 'sentBy'], 'keep')
  onDelete(slugs.deliveries, ['node', 'campaign'], 'keep')
}

export const foreignKeys: Patch = { onRawTables: setDeleteRules }

// Payload chooses the indexes of relationships and child tables itself, and no option changes them.
import { hash } from 'node:crypto'

import type { Payload } from 'payload'

import { isOwnSlug, slugsOf } from '../core/settings.ts'
import { adapterOf } from '../db/sql.ts'
import { tableNameOf } from '../db/tables.ts'
import type { Patch } from './patch.ts'

const LONGEST_NAME = 63
/** What Payload calls a child row's link to the row that it belongs to. */
const PARENT_COLUMNS = ['parent', '_parentID']

function indexNameFor(table: string): string {
  const name = `chancery_${table}_parent_idx`
  return name.length <= LONGEST_NAME ? name : `chancery_${hash('sha1', table)}_parent_idx`
}

/**
 * Payload keeps lists of texts or numbers, and translations, in child tables whose indexes begin with
 * another column. Reading or deleting one record would then read the child rows of all.
 */
function indexChildTables(payload: Payload, parent: string): void {
  for (const [name, table] of Object.entries(adapterOf(payload).rawTables)) {
    const column = Object.values(table.foreignKeys ?? {})
      .filter(({ foreignColumns }) => foreignColumns[0]?.table === parent)
      .flatMap(({ columns }) => columns)
      .find((each) => PARENT_COLUMNS.includes(each))
    if (!column) continue
    if (!Object.values(table.indexes ?? {}).some(({ on }) => [on].flat()[0] === column))
      table.indexes = { ...table.indexes, byParent: { name: indexNameFor(name), on: column } }
    indexChildTables(payload, name)
  }
}

function adjustIndexes(payload: Payload): void {
  const slugs = slugsOf(payload)
  // A delivery is rewritten on each attempt, and every index with it.
  const ofDeliveries =
    adapterOf(payload).rawTables[tableNameOf(payload, slugs.deliveries)]?.indexes ?? {}
  for (const [name, { on }] of Object.entries(ofDeliveries)) {
    if (['campaign', 'node', 'updatedAt'].includes(String(on))) delete ofDeliveries[name]
  }
  const own = Object.values(slugs).filter((slug) => isOwnSlug(payload, slug))
  for (const slug of own) indexChildTables(payload, tableNameOf(payload, slug))
}

export const indexes: Patch = { onRawTables: adjustIndexes }

import { createLocalReq, type Payload } from 'payload'

import { slugsOf } from '../../core/settings.ts'
import { inTransaction, lock } from '../../db/transactions.ts'
import {
  DOCUMENTS_CATEGORY,
  ESSENTIAL_CATEGORY,
  isSystemTemplate,
  SHIPPED_CATEGORIES,
  SHIPPED_SEGMENTS,
  SYSTEM_TEMPLATES,
  WELCOME_TEMPLATE,
} from './shipped.ts'

/** What the system's own messages depend on, and so cannot be deleted. */
export const isRequiredEntry = (
  kind: 'categories' | 'templates' | 'segments',
  value: string,
): boolean =>
  kind === 'templates'
    ? isSystemTemplate(value)
    : kind === 'categories' && [ESSENTIAL_CATEGORY, DOCUMENTS_CATEGORY].includes(value)

const SHIPPED = [
  ['categories', SHIPPED_CATEGORIES],
  ['segments', SHIPPED_SEGMENTS],
  [
    'templates',
    [
      WELCOME_TEMPLATE,
      ...Object.entries(SYSTEM_TEMPLATES).map(([value, template]) => ({ value, ...template })),
    ],
  ],
] as const

/** A new site gets all that is shipped. Later starts add only what is needed, so deletions stand. */
export async function seedCatalogue(payload: Payload): Promise<void> {
  const req = await createLocalReq({}, payload)
  const slugs = slugsOf(payload)
  await inTransaction(req, async () => {
    await lock(req, 'catalogue')
    const isNewSite =
      (await payload.db.count({ collection: slugs.categories, req })).totalDocs === 0
    for (const [kind, entries] of SHIPPED) {
      const collection = slugs[kind]
      for (const data of entries.filter(({ value }) => isNewSite || isRequiredEntry(kind, value))) {
        const where = { value: { equals: data.value } }
        if ((await payload.db.count({ collection, where, req })).totalDocs === 0)
          await payload.db.create({ collection, data, req })
      }
    }
  })
}

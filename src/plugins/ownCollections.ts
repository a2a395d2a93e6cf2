import type { CollectionConfig } from 'payload'

import { closedAccess } from '../access/collectionAccess.ts'
import { auditLogs } from '../collections/auditLogs.ts'
import { campaigns } from '../collections/campaigns.ts'
import { categories } from '../collections/categories.ts'
import { deliveries } from '../collections/deliveries.ts'
import { departments } from '../collections/departments.ts'
import { files } from '../collections/files.ts'
import { grants } from '../collections/grants.ts'
import { links } from '../collections/links.ts'
import { nodes } from '../collections/nodes.ts'
import { preferences } from '../collections/preferences.ts'
import { requests } from '../collections/requests.ts'
import { roles } from '../collections/roles.ts'
import { segments } from '../collections/segments.ts'
import { suppressions } from '../collections/suppressions.ts'
import { templates } from '../collections/templates.ts'
import { isOn } from '../core/parts.ts'
import type { Part, Settings, Slugs } from '../core/settings.ts'
import { extendCollection } from './extendCollection.ts'

const OWN_COLLECTIONS: Record<keyof Slugs, [(settings: Settings) => CollectionConfig, Part]> = {
  nodes: [nodes, 'documents'],
  requests: [requests, 'documents'],
  grants: [grants, 'documents'],
  links: [links, 'documents'],
  files: [files, 'documents'],
  roles: [roles, 'core'],
  departments: [departments, 'core'],
  auditLogs: [auditLogs, 'core'],
  campaigns: [campaigns, 'notifications'],
  deliveries: [deliveries, 'notifications'],
  templates: [templates, 'notifications'],
  segments: [segments, 'notifications'],
  categories: [categories, 'notifications'],
  preferences: [preferences, 'notifications'],
  suppressions: [suppressions, 'notifications'],
}

/** The fields and hooks stay, so that no migration drops data and host code breaks no invariant. */
const closed = (collection: CollectionConfig): CollectionConfig => ({
  ...collection,
  access: closedAccess(collection.access),
  admin: { ...collection.admin, hidden: true },
})

/** Always all of them, whichever parts are on. */
export const ownCollections = (settings: Settings): CollectionConfig[] =>
  (Object.keys(OWN_COLLECTIONS) as (keyof Slugs)[]).map((name) => {
    const [define, part] = OWN_COLLECTIONS[name]
    const collection = extendCollection(define(settings), settings.extend[name])
    return isOn(settings, part) ? collection : closed(collection)
  })

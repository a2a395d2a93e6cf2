import type { Part, Settings } from './settings.ts'
import type { Ability, Level } from './vocabulary.ts'

export const DOCUMENTS_PATH = '/documents'

/** Chancery's views, under the admin route. Each name is also the key of its title. */
export const VIEW_PATHS = {
  documents: DOCUMENTS_PATH,
  search: '/search',
  myDocuments: '/my-documents',
  requests: '/requests',
  acknowledgements: '/acknowledgements',
  inbox: '/inbox',
  audit: '/audit',
  compose: '/compose',
  campaigns: '/campaigns',
} as const

export type ViewName = keyof typeof VIEW_PATHS

export const VIEW_PARTS: Record<ViewName, Part> = {
  documents: 'documents',
  search: 'documents',
  myDocuments: 'documents',
  requests: 'documents',
  acknowledgements: 'acknowledgements',
  inbox: 'notifications',
  audit: 'core',
  compose: 'notifications',
  campaigns: 'notifications',
}

/** What each level, and being public, lets a member do. */
export type AbilityTable = Record<Level | 'public', readonly Ability[]>

/** Where each action is, by its name. */
export type ActionRoutes = Record<
  string,
  { method: 'get' | 'post' | 'put' | 'delete'; path: string }
>

/** The settings that reach the browser. Payload's own config supplies the API and admin routes. */
export type PanelProps = {
  slugs: Settings['slugs']
  parts: Settings['parts']
  dmsRoute: string
  notificationsRoute: string
  channels: string[]
  abilityTable: AbilityTable
  actions: Record<'dms' | 'notifications', ActionRoutes>
}

export const panelProps = (
  { slugs, parts, routes, channels }: Settings,
  tables: Pick<PanelProps, 'abilityTable' | 'actions'>,
): PanelProps => ({
  ...tables,
  slugs,
  parts,
  dmsRoute: routes.dms,
  notificationsRoute: routes.notifications,
  channels: channels.map(({ name }) => name),
})

export const clientComponent = (name: string, clientProps?: object) => ({
  path: `payload-plugin-chancery/client#${name}`,
  clientProps,
})

import type { Settings } from './settings.ts'

export const DOCUMENTS_PATH = '/documents'

/** Chancery's views, under the admin route. Each name is also the key of its title. */
export const VIEW_PATHS = {
  documents: DOCUMENTS_PATH,
  search: '/search',
  myDocuments: '/my-documents',
  requests: '/requests',
  inbox: '/inbox',
  audit: '/audit',
  compose: '/compose',
  campaigns: '/campaigns',
} as const

export type ViewName = keyof typeof VIEW_PATHS

/** The settings that reach the browser. Payload's own config supplies the API and admin routes. */
export type PanelProps = { slugs: Settings['slugs']; dmsRoute: string; notificationsRoute: string }

export const panelProps = ({ slugs, routes }: Settings): PanelProps => ({
  slugs,
  dmsRoute: routes.dms,
  notificationsRoute: routes.notifications,
})

export const clientComponent = (name: string, clientProps?: object) => ({
  path: `payload-plugin-chancery/client#${name}`,
  clientProps,
})

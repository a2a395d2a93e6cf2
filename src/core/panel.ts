import type { Settings } from './settings.ts'

export const DOCUMENTS_PATH = '/documents'

/** The settings that reach the browser. Payload's own config supplies the API and admin routes. */
export type PanelProps = { slugs: Settings['slugs']; dmsRoute: string }

export const panelProps = ({ slugs, routes }: Settings): PanelProps => ({
  slugs,
  dmsRoute: routes.dms,
})

export const clientComponent = (name: string, clientProps?: object) => ({
  path: `payload-plugin-chancery/client#${name}`,
  clientProps,
})

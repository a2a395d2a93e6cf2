import type { Config } from 'payload'

import { GIVEN_BY_LEVEL, GIVEN_BY_PUBLIC } from '../access/levels.ts'
import { ENGLISH } from '../admin/strings.ts'
import { isRecord } from '../core/input.ts'
import { mapValues } from '../core/objects.ts'
import {
  type ActionRoutes,
  clientComponent,
  panelProps,
  VIEW_PARTS,
  VIEW_PATHS,
  type ViewName,
} from '../core/panel.ts'
import { isOn } from '../core/parts.ts'
import type { Part, Settings } from '../core/settings.ts'
import { DMS_ACTIONS, NOTIFICATION_ACTIONS } from '../endpoints/actions/registry.ts'

/** Payload does not fall back key by key, so each language gets English beneath the host's own. */
function withTranslations(i18n: Config['i18n']): Config['i18n'] {
  const ofHost: Record<string, Record<string, unknown> | undefined> = { ...i18n?.translations }
  const languages = Object.keys({ en: true, ...i18n?.supportedLanguages, ...ofHost })
  const merged = languages.map((language) => {
    const { chancery, ...others } = ofHost[language] ?? {}
    const strings = { ...others, chancery: { ...ENGLISH, ...(isRecord(chancery) && chancery) } }
    return [language, strings] as const
  })
  return { ...i18n, translations: Object.fromEntries(merged) }
}

const VIEW_COMPONENT = 'payload-plugin-chancery/rsc#PanelView'

const COMPONENT_PARTS = {
  Bell: 'notifications',
  SearchBox: 'documents',
  Dashboard: 'documents',
  NavLinks: 'core',
} satisfies Record<string, Part>

const SWITCHED = [...Object.keys(COMPONENT_PARTS), 'OidcUnlink']

/** Keeps the import map the same whichever parts and options are on, so that a switch needs no new one. */
const dependencies = () =>
  [VIEW_COMPONENT, ...SWITCHED.map((name) => clientComponent(name).path)].map(
    (path) => [path, { path, type: 'component' }] as const,
  )

const ownViews = (settings: Settings) =>
  Object.entries(VIEW_PATHS)
    .filter(([name]) => isOn(settings, VIEW_PARTS[name as ViewName]))
    .map(([name, path]) => {
      const Component = { path: VIEW_COMPONENT, serverProps: { name } }
      const meta = { title: ENGLISH[name as ViewName] }
      return [`chancery-${name}`, { path, exact: true, meta, Component }] as const
    })

const routesOf = (actions: ActionRoutes) =>
  mapValues(actions, ({ method, path }) => ({ method, path }))

function withViews(admin: Config['admin'], settings: Settings): Config['admin'] {
  const {
    actions = [],
    beforeDashboard = [],
    beforeLogin = [],
    beforeNavLinks = [],
    providers = [],
    views,
  } = admin?.components ?? {}
  const panel = panelProps(settings, {
    abilityTable: { ...GIVEN_BY_LEVEL, public: GIVEN_BY_PUBLIC },
    actions: { dms: routesOf(DMS_ACTIONS), notifications: routesOf(NOTIFICATION_ACTIONS) },
  })
  const own = (...names: (keyof typeof COMPONENT_PARTS)[]) =>
    names
      .filter((name) => isOn(settings, COMPONENT_PARTS[name]))
      .map((name) => clientComponent(name))
  return {
    ...admin,
    dependencies: { ...admin?.dependencies, ...Object.fromEntries(dependencies()) },
    components: {
      ...admin?.components,
      providers: [clientComponent('PanelProvider', { panel }), ...providers],
      // Payload draws these in reverse.
      actions: [...own('Bell', 'SearchBox'), ...actions],
      beforeDashboard: [...beforeDashboard, ...own('Dashboard')],
      beforeLogin: [...beforeLogin, 'payload-plugin-chancery/rsc#OidcSignIn'],
      beforeNavLinks: [...beforeNavLinks, ...own('NavLinks')],
      views: { ...Object.fromEntries(ownViews(settings)), ...views },
    },
  }
}

/** The parts of the config that give the admin panel Chancery's views and strings. */
export const adminPanel = (config: Config, settings: Settings): Pick<Config, 'admin' | 'i18n'> => ({
  admin: withViews(config.admin, settings),
  i18n: withTranslations(config.i18n),
})

import type { Payload } from 'payload'

import { ChanceryError } from './errors.ts'
import { type Part, type Settings, settingsOf } from './settings.ts'

/** Every route, sweep, collection and view names the part that it belongs to. */
export const isOn = ({ parts }: Pick<Settings, 'parts'>, part: Part): boolean => parts[part]

/** The entries while the part is on, and otherwise none. */
export const ifOn = <T>(settings: Pick<Settings, 'parts'>, part: Part, entries: T[]): T[] =>
  isOn(settings, part) ? entries : []

/** A prefix that is not in use is the host's to take. The audit log's routes are under `dms`. */
export const routesInUse = (settings: Settings): Partial<Settings['routes']> => ({
  ...(isOn(settings, 'core') && { dms: settings.routes.dms }),
  ...(isOn(settings, 'notifications') && { notifications: settings.routes.notifications }),
})

/** For host code, which can still call what no route leads to. */
export function requireOn(payload: Payload, part: Part): void {
  const settings = settingsOf(payload)
  if (isOn(settings, part)) return
  const half =
    isOn(settings, 'documents') || part === 'notifications' ? 'notifications' : 'documents'
  const option = isOn(settings, 'core') ? `${half}: false` : 'disabled: true'
  throw new ChanceryError('plugin.off', `This is turned off by Chancery's option ${option}.`)
}

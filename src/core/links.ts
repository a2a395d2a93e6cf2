import type { Payload } from 'payload'

import { settingsOf } from './settings.ts'

/** An address in the admin panel. It is absolute if the host has set `serverURL`. */
export function adminUrl(payload: Payload, path: string): string {
  const { serverURL, routes } = payload.config
  return `${serverURL}${routes.admin.replace(/\/$/, '')}${path}`
}

/** An address under the notification routes, for use outside the site. */
export function notificationsUrl(payload: Payload, path: string): string {
  const { serverURL, routes } = payload.config
  return `${serverURL}${routes.api}${settingsOf(payload).routes.notifications}${path}`
}

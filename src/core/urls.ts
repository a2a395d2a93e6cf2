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

/** An address under the document routes. Without `isAbsolute` it is for use inside the site. */
export function dmsUrl(payload: Payload, path: string, { isAbsolute = true } = {}): string {
  const { serverURL, routes } = payload.config
  return `${isAbsolute ? serverURL : ''}${routes.api}${settingsOf(payload).routes.dms}${path}`
}

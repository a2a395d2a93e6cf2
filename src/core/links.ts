import type { Payload } from 'payload'

/** An address in the admin panel. It is absolute if the host has set `serverURL`. */
export function adminUrl(payload: Payload, path: string): string {
  const { serverURL, routes } = payload.config
  return `${serverURL}${routes.admin.replace(/\/$/, '')}${path}`
}

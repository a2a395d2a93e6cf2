import type { Payload } from 'payload'

import type { SiteWarning } from '../../core/siteWarning.ts'

export function fileWarnings(payload: Payload): Promise<SiteWarning[]> {
  void payload
  return Promise.resolve([])
}

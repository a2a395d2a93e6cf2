import type { Endpoint } from 'payload'

import type { Settings } from '../core/settings.ts'
import type { Action } from './action.ts'
import { DMS_ACTIONS } from './actions.ts'
import { exportAudit } from './audit.ts'
import { download } from './download.ts'
import { jsonBodyOf, privateJson, queryOf } from './http.ts'
import { upload } from './upload.ts'

const toEndpoint = ({ method, path, status, call }: Action): Endpoint => ({
  method,
  path,
  async handler(req) {
    const input = method === 'get' ? queryOf(req) : await jsonBodyOf(req)
    return privateJson(await call(req, { ...input, ...req.routeParams }), status)
  },
})

export function restEndpoints({ routes }: Settings): Endpoint[] {
  const endpoints: Endpoint[] = [
    ...Object.values<Action>(DMS_ACTIONS).map(toEndpoint),
    { method: 'post', path: '/upload', handler: upload },
    { method: 'get', path: '/documents/:id/download', handler: download },
    { method: 'head', path: '/documents/:id/download', handler: download },
    { method: 'get', path: '/audit/export', handler: exportAudit },
  ]
  return endpoints.map((endpoint) => ({ ...endpoint, path: routes.dms + endpoint.path }))
}

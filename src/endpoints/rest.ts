import type { Endpoint, PayloadHandler, PayloadRequest } from 'payload'

import type { Action } from '../core/actions/defineAction.ts'
import { formatInput } from '../core/actions/inputs.ts'
import { CSV_TYPE } from '../core/csv.ts'
import { ifOn } from '../core/parts.ts'
import type { Settings } from '../core/settings.ts'
import { callAction, parseMemberInput } from './actions/callAction.ts'
import { actionsOn, DMS_ACTIONS, NOTIFICATION_ACTIONS } from './actions/registry.ts'
import { exportAudit } from './files/auditExport.ts'
import { download, zip } from './files/download.ts'
import { evidence } from './files/evidence.ts'
import { attachment, preview, print, thumbnail } from './files/renditions.ts'
import { upload, uploadVersion } from './files/upload.ts'
import { attachmentHeaders, jsonBodyOf, privateJson, queryOf } from './http.ts'
import { serveOpenApi } from './openapi/serveOpenApi.ts'
import { reportBounce } from './public/bounces.ts'
import { downloadByLink, showLink, unlockLink } from './public/shareLink.ts'
import { trackClick, trackOpen } from './public/tracking.ts'
import { unsubscribe } from './public/unsubscribe.ts'

async function inputOf(req: PayloadRequest, action: Action) {
  const { method } = action
  const idempotencyKey = action === NOTIFICATION_ACTIONS.send && req.headers.get('idempotency-key')
  return {
    ...((method === 'get' || method === 'delete') && queryOf(req)),
    ...(method !== 'get' && (await jsonBodyOf(req))),
    ...(idempotencyKey && { idempotencyKey }),
    ...req.routeParams,
  }
}

const toEndpoints = (
  actions: Record<string, Action>,
  present: (output: unknown) => unknown,
): Endpoint[] =>
  Object.values(actions).map((action) => ({
    method: action.method,
    path: action.path,
    async handler(req) {
      if (action.csv && (await parseMemberInput(req, formatInput, queryOf(req))).format === 'csv') {
        const file = await action.csv(
          req,
          await parseMemberInput(req, action.input, req.routeParams),
        )
        return new Response(file.content, { headers: attachmentHeaders(file.fileName, CSV_TYPE) })
      }
      const output = await callAction(action, req, await inputOf(req, action))
      return privateJson(present(output), action.status)
    },
  }))

const getAndHead = (path: string, handler: PayloadHandler): Endpoint[] => [
  { method: 'get', path, handler },
  { method: 'head', path, handler },
]

const under = (prefix: string, endpoints: Endpoint[]) =>
  endpoints.map((endpoint) => ({ ...endpoint, path: prefix + endpoint.path }))

const DOCUMENT_ROUTES: Endpoint[] = [
  { method: 'post', path: '/upload', handler: upload },
  { method: 'post', path: '/documents/:id/versions', handler: uploadVersion },
  ...getAndHead('/documents/:id/download', download),
  { method: 'get', path: '/documents/:id/preview', handler: preview },
  { method: 'get', path: '/documents/:id/thumbnail', handler: thumbnail },
  { method: 'get', path: '/documents/:id/print', handler: print },
  { method: 'get', path: '/documents/:id/attachments/:name', handler: attachment },
  { method: 'get', path: '/documents/:id/zip', handler: zip },
  { method: 'get', path: '/documents/:id/evidence', handler: evidence },
  { method: 'get', path: '/links/:token', handler: showLink },
  { method: 'post', path: '/links/:token', handler: unlockLink },
  { method: 'post', path: '/links/:token/download', handler: unlockLink },
  ...getAndHead('/links/:token/download', downloadByLink),
]

const NOTIFICATION_ROUTES: Endpoint[] = [
  ...getAndHead('/open/:token', trackOpen),
  ...getAndHead('/click/:token', trackClick),
  ...getAndHead('/unsubscribe/:token', unsubscribe),
  { method: 'post', path: '/unsubscribe/:token', handler: unsubscribe },
  { method: 'post', path: '/bounces', handler: reportBounce },
]

const CORE_ROUTES: Endpoint[] = [
  { method: 'get', path: '/audit/export', handler: exportAudit },
  { method: 'get', path: '/openapi.json', handler: serveOpenApi },
]

export const restEndpoints = (settings: Settings): Endpoint[] => [
  ...under(settings.routes.dms, [
    ...toEndpoints(actionsOn(settings, 'documents', DMS_ACTIONS), (output) => output),
    ...ifOn(settings, 'documents', DOCUMENT_ROUTES),
    ...ifOn(settings, 'core', CORE_ROUTES),
  ]),
  ...under(settings.routes.notifications, [
    ...toEndpoints(actionsOn(settings, 'notifications', NOTIFICATION_ACTIONS), (data) => ({
      success: true,
      data,
    })),
    ...ifOn(settings, 'notifications', NOTIFICATION_ROUTES),
  ]),
]

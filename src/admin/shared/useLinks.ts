import { useConfig } from '@payloadcms/ui'
import { formatAdminURL } from 'payload/shared'

import { DOCUMENTS_PATH, VIEW_PATHS, type ViewName } from '../../core/panel.ts'
import type { Id } from '../../core/types.ts'
import { type Query, withQuery } from './http.ts'

export function useLinks() {
  const adminRoute = useConfig().config.routes.admin
  return {
    view: (name: ViewName, query: Query = {}) =>
      withQuery(formatAdminURL({ adminRoute, path: VIEW_PATHS[name] }), query),
    documents: (query: { parent?: Id; page?: number; item?: Id } = {}) =>
      withQuery(formatAdminURL({ adminRoute, path: DOCUMENTS_PATH }), query),
    records: (slug: string) => formatAdminURL({ adminRoute, path: `/collections/${slug}` }),
    record: (slug: string, id: Id) =>
      formatAdminURL({ adminRoute, path: `/collections/${slug}/${id}` }),
  }
}

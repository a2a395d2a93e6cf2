import { useConfig } from '@payloadcms/ui'
import { formatAdminURL } from 'payload/shared'

import { VIEW_PATHS, type ViewName } from '../../core/panel.ts'
import type { Id } from '../../core/types.ts'
import { type CampaignStatus, holdsFolders, type Kind } from '../../core/vocabulary.ts'
import { type Query, withQuery } from '../../core/withQuery.ts'

export function useLinks() {
  const adminRoute = useConfig().config.routes.admin
  const view = (name: ViewName, query: Query = {}) =>
    withQuery(formatAdminURL({ adminRoute, path: VIEW_PATHS[name] }), query)
  return {
    view,
    documents: (query: { parent?: Id; item?: Id } = {}) => view('documents', query),
    /** A container opens on its contents, and anything else on itself. */
    node: ({ id, kind }: { id: Id; kind: Kind }) =>
      view('documents', holdsFolders(kind) ? { parent: id } : { item: id }),
    /** A draft opens in the composer. */
    campaign: ({ id, status }: { id: Id | undefined; status: CampaignStatus }) =>
      status === 'draft' ? view('compose', { draft: id }) : view('campaigns', { id }),
    records: (slug: string) => formatAdminURL({ adminRoute, path: `/collections/${slug}` }),
    record: (slug: string, id: Id) =>
      formatAdminURL({ adminRoute, path: `/collections/${slug}/${id}` }),
  }
}

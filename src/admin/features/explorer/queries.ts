import { useMemo } from 'react'

import type { Breadcrumb, Id, Listing, NodeDoc, Page } from '../../../core/types.ts'
import type { Query } from '../../api/http.ts'
import { useRest } from '../../api/useRest.ts'

export type BulkAction = 'move' | 'copy' | 'trash' | 'restore'
export type Outcome = { id: Id; skipped: Breadcrumb[]; error: { message: string } | null }

type NewNode = Pick<NodeDoc, 'name' | 'kind' | 'visibility'> & { parent: Id | undefined }

export function useExplorerApi() {
  const { dms, collection, get, send } = useRest()

  return useMemo(() => {
    async function findAll(filter: Query, page = 1): Promise<NodeDoc[]> {
      const address = dms(['search'], { ...filter, page, limit: 200 })
      const { items, hasNextPage } = await get<Page & { items: NodeDoc[] }>(address)
      return hasNextPage ? [...items, ...(await findAll(filter, page + 1))] : items
    }

    return {
      list: (query: Query) => get<Listing>(dms(['items'], query)),
      /** Unlike opening it, this records no view. */
      read: (id: Id) => get<NodeDoc>(collection('nodes', [id])),
      create: (node: NewNode) => send<{ doc: NodeDoc }>('POST', collection('nodes'), node),
      change: (id: Id, changes: Partial<NodeDoc>) =>
        send('PATCH', collection('nodes', [id]), changes),
      copy: (id: Id, target: { parent: Id; name: string }) =>
        send<{ skipped: Breadcrumb[] }>('POST', dms(['documents', id, 'copy']), target),
      bulk: async (action: BulkAction, ids: Id[], parent?: Id) =>
        (await send<{ results: Outcome[] }>('POST', dms(['bulk']), { action, ids, parent }))
          .results,
      favourites: () => findAll({ scope: 'favourites' }),
      setFavourite: (id: Id, isFavourite: boolean) =>
        send(isFavourite ? 'POST' : 'DELETE', dms(['documents', id, 'favourite'])),
      templates: () => findAll({ template: true }),
      downloadUrl: ({ id, kind }: NodeDoc) =>
        dms(['documents', id, kind === 'document' ? 'download' : 'zip']),
    }
  }, [collection, dms, get, send])
}

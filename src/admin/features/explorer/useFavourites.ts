import type { Id, NodeDoc } from '../../../core/types.ts'
import { showFailure } from '../../ui/showFailure.ts'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useExplorerApi } from './queries.ts'

export function useFavourites() {
  const api = useExplorerApi()
  const { data = [], reload } = useLoaded(api.favourites)
  const ids = new Set(data.map(({ id }) => id))
  return {
    has: ({ id }: { id: Id }) => ids.has(id),
    set: (nodes: NodeDoc[], isFavourite: boolean) =>
      void Promise.all(nodes.map(({ id }) => api.setFavourite(id, isFavourite)))
        .catch(showFailure)
        .finally(reload),
  }
}

export type Favourites = ReturnType<typeof useFavourites>

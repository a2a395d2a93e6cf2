import type { Id, NodeDoc } from '../../../core/types.ts'
import { useDmsQuery, useRest } from '../../api/index.ts'

export function useNodeApi() {
  const { collection, get, send } = useRest()
  return {
    /** Unlike opening it, this records no view. Null if the caller cannot see it, where asking by id would record a denial. */
    find: async (id: Id) => {
      const address = collection('nodes', [], { 'where[id][equals]': id })
      return (await get<{ docs: NodeDoc[] }>(address)).docs[0] ?? null
    },
    create: (node: Partial<NodeDoc>) => send<{ doc: NodeDoc }>('POST', collection('nodes'), node),
    change: (id: Id, changes: Partial<NodeDoc>) =>
      send('PATCH', collection('nodes', [id]), changes),
  }
}

export const useVersions = ({ id, version }: NodeDoc) =>
  useDmsQuery('versions', { id }, { dependsOn: version })

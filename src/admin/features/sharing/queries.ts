import { useQuery } from '@tanstack/react-query'

import type { GrantDoc, Id, NodeDoc, Page, PersonWithAccess, Ref } from '../../../core/types.ts'
import type { Level } from '../../../core/vocabulary.ts'
import { useDms, useRest } from '../../api/index.ts'
import { idIn, type Subject, useDirectory } from '../directory/index.ts'
import { useNodeApi } from '../nodes/index.ts'

const MOST_LISTED = 1000

export const LINK_LEVELS = ['view', 'download'] as const
export type LinkLevel = (typeof LINK_LEVELS)[number]

export type GrantTerms = { level: Level; expiresAt: string | null }
export type People = Page & { people: PersonWithAccess[] }

export type AccessChange = Partial<Pick<NodeDoc, 'visibility' | 'inheritPermissions'>> & {
  parent?: Id
  department?: Id | null
  owner?: Id
}

type ShareLink = {
  id: Id
  level: LinkLevel
  expiresAt: string | null
  hasPassword: boolean
  createdBy: Ref
  createdAt: string
}

export function useAccessApi() {
  const { collection, get, send } = useRest()
  const dms = useDms()
  const { find: node, change } = useNodeApi()

  // A list leaves out what the caller cannot read, where asking by id would be refused.
  async function find<Doc>(name: Parameters<typeof collection>[0], field: string, id: Id) {
    const query = { [`where[${field}][equals]`]: id, limit: MOST_LISTED, sort: 'createdAt' }
    return (await get<{ docs: Doc[] }>(collection(name, [], query))).docs
  }

  return {
    node,
    change,
    explain: (id: Id) => dms.permissions({ id }),
    people: (id: Id) => dms.people({ id, limit: MOST_LISTED }),
    async adminsOf(department: Id) {
      const [found] = await find<{ admins?: Ref[] | null }>('departments', 'id', department)
      return (found?.admins ?? []).map(idIn)
    },

    grants: (node: Id) => find<GrantDoc>('grants', 'node', node),
    grant: (node: Id, { kind, id }: Subject, terms: GrantTerms) =>
      send('POST', collection('grants'), { node, [kind]: id, ...terms }),
    changeGrant: (id: Id, terms: Partial<GrantTerms>) =>
      send('PATCH', collection('grants', [id]), terms),
    revokeGrant: (id: Id) => send('DELETE', collection('grants', [id])),

    links: (node: Id) => find<ShareLink>('links', 'node', node),
    revokeLink: (id: Id) => send('DELETE', collection('links', [id])),
  }
}

export type AccessApi = ReturnType<typeof useAccessApi>

export function useAccessSummary({ id, revision }: NodeDoc) {
  const api = useAccessApi()
  async function load() {
    // The caller may just have shut themselves out.
    if (!(await api.node(id))) return {}
    const own = await api.explain(id)
    return { own, viewers: own.abilities.share ? await api.people(id) : undefined }
  }
  return useQuery({ queryKey: ['accessSummary', id, revision], queryFn: load })
}

export function useShareLinks(node: Id) {
  const api = useAccessApi()
  const directory = useDirectory()
  async function load() {
    const links = await api.links(node)
    const makers = links.map(({ createdBy }) => createdBy)
    const personOf = await directory.lookUp('user', makers)
    return links.map((link) => ({ ...link, maker: personOf(link.createdBy).name })).reverse()
  }
  return useQuery({ queryKey: ['shareLinks', node], queryFn: load })
}

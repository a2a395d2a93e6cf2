import { useMemo } from 'react'

import type {
  Explanation,
  GrantDoc,
  Id,
  NodeDoc,
  Page,
  PersonWithAccess,
  Reason,
  Ref,
} from '../../../core/types.ts'
import type { Level } from '../../../core/vocabulary.ts'
import { idIn, type Subject } from '../directory/useDirectory.ts'
import { useRest } from '../../api/useRest.ts'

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

type LinkTerms = { level: LinkLevel; password: string | null; expiresAt: string | null }
type Link = Omit<LinkTerms, 'password'> & {
  id: Id
  hasPassword: boolean
  createdBy: Ref
  createdAt: string
}
type Removal = { revoked: number; transferred: number; remaining: Reason[] }

export function useAccessApi() {
  const { collection, dms, get, send } = useRest()

  return useMemo(() => {
    // A list leaves out what the caller cannot read, where asking by id would be refused.
    async function find<Doc>(name: Parameters<typeof collection>[0], field: string, id: Id) {
      const query = { [`where[${field}][equals]`]: id, limit: MOST_LISTED, sort: 'createdAt' }
      return (await get<{ docs: Doc[] }>(collection(name, [], query))).docs
    }

    return {
      node: async (id: Id) => (await find<NodeDoc>('nodes', 'id', id)).at(0),
      change: (id: Id, change: AccessChange) => send('PATCH', collection('nodes', [id]), change),
      explain: (id: Id, user?: Id) => get<Explanation>(dms(['permissions', id], { user })),
      people: (id: Id) => get<People>(dms(['permissions', id, 'people'], { limit: MOST_LISTED })),
      removePerson: (id: Id, user: Id) =>
        send<Removal>('POST', dms(['documents', id, 'remove-person']), { user }),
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

      links: (node: Id) => find<Link>('links', 'node', node),
      makeLink: (node: Id, terms: LinkTerms) =>
        send<{ id: Id; url: string }>('POST', dms(['documents', node, 'links']), terms),
      revokeLink: (id: Id) => send('DELETE', collection('links', [id])),
    }
  }, [collection, dms, get, send])
}

export type AccessApi = ReturnType<typeof useAccessApi>

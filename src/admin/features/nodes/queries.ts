import { useAuth } from '@payloadcms/ui'
import { useMemo } from 'react'

import type {
  AccessRequestDoc,
  Explanation,
  Id,
  Listing,
  LockedStub,
  NodeDoc,
} from '../../../core/types.ts'
import type { Duration, RequestableLevel } from '../../../core/vocabulary.ts'
import { fetchJson, type Query } from '../../api/http.ts'
import { useRest } from '../../api/useRest.ts'
import { type Text, useText } from '../../ui/useText.ts'

export type Terms = { level: RequestableLevel; duration: Duration }
export type OwnRequest = Pick<AccessRequestDoc, 'id' | 'nodeName' | 'status'> & { node: Id }
export type Verb = 'approve' | 'reject' | 'cancel'

type Asking = Terms & { justification: string; key: string | undefined }
type OpenedNode = { doc: NodeDoc | LockedStub; key: string; link: string }

const opening = new Map<string, Promise<OpenedNode>>()

/** Payload mounts a page twice just after a sign-in, and the audit log should show one view. */
function openOnce(text: Text, url: string): Promise<OpenedNode> {
  const opened =
    opening.get(url) ?? fetchJson<OpenedNode>(text, url).finally(() => opening.delete(url))
  opening.set(url, opened)
  return opened
}

/** Calls on items and access requests that several screens share. */
export function useApi() {
  const { dms, collection } = useRest()
  const userId = useAuth().user?.id
  const text = useText()

  return useMemo(() => {
    const ownRequests = async (query: Query) => {
      const address = collection('requests', [], { 'where[user][equals]': userId, ...query })
      return (await fetchJson<{ docs: OwnRequest[] }>(text, address)).docs
    }

    return {
      list: (query: { parent: Id | undefined; page?: number; limit: number }) =>
        fetchJson<Listing>(text, dms(['items'], query)),
      open: (id: Id, key?: string) => openOnce(text, dms(['documents', id], { key })),
      explain: (id: Id) => fetchJson<Explanation>(text, dms(['permissions', id])),
      ask: (documentId: Id, { level, ...asking }: Asking) =>
        fetchJson(text, dms(['access-request']), { documentId, requestedLevel: level, ...asking }),
      answer: (id: Id, verb: Verb, answer: Partial<Terms> & { responseNote?: string }) =>
        fetchJson(text, dms(['access-request', id, verb]), answer),
      pendingRequests: async (nodes: Id[]) =>
        nodes.length === 0
          ? []
          : ownRequests({
              'where[node][in]': nodes.join(','),
              'where[status][equals]': 'pending',
              limit: nodes.length,
            }),
      latestRequest: async (node: Id) =>
        (await ownRequests({ 'where[node][equals]': node, sort: '-createdAt', limit: 1 })).at(0),
    }
  }, [collection, dms, text, userId])
}

export type Api = ReturnType<typeof useApi>

import type { Payload } from 'payload'

import { sign, signaturesMatch } from '../core/signatures.ts'
import type { Id } from '../core/types.ts'
import { adminUrl } from '../core/urls.ts'

/** The part of a copied link that lets a colleague see the node's stub and ask for it. */
export const linkKeyFor = (payload: Payload, nodeId: Id): string =>
  sign(payload.secret, 'link', String(nodeId)).slice(0, 32)

export const isLinkKeyFor = (payload: Payload, nodeId: Id, key: string | undefined): boolean =>
  key !== undefined && signaturesMatch(key, linkKeyFor(payload, nodeId))

/** Opens the node in the panel, or lets its holder ask for it. */
export const linkTo = (payload: Payload, nodeId: Id): string =>
  adminUrl(payload, `/documents?item=${nodeId}&key=${linkKeyFor(payload, nodeId)}`)

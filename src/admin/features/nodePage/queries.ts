import type { Id } from '../../../core/types.ts'
import type { Api } from '../nodes/queries.ts'

export async function loadItem(api: Api, id: Id, linkKey: string | undefined) {
  const { doc, key, link } = await api.open(id, linkKey)
  if (doc.locked) return { stub: doc }
  // A listing's breadcrumbs name only the ancestors that the caller can view.
  const [{ breadcrumbs, totalDocs }, { reasons }, [pending]] = await Promise.all([
    api.list({ parent: id, limit: 1 }),
    api.explain(id),
    api.pendingRequests([id]),
  ])
  return {
    node: doc,
    key,
    link,
    ancestors: breadcrumbs.slice(0, -1),
    hasChildren: totalDocs > 0,
    endings: reasons.flatMap(({ level, expiresAt }) =>
      level && expiresAt ? { level, expiresAt } : [],
    ),
    pending,
  }
}

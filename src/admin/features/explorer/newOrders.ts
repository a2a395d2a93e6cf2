import type { Id, NodeDoc } from '../../../core/types.ts'

type Ordered = Pick<NodeDoc, 'id' | 'order'>

/** The few changes of `order` that put `moved` between `before` and `after`. Items without one list last. */
export function newOrders(before: Ordered[], moved: Ordered[], after: Ordered[]) {
  const wanted = [
    ...before,
    ...moved.map(({ id }) => ({ id, order: null })),
    ...after.filter(({ order }) => order !== null),
  ]
  const changes: { id: Id; order: number }[] = []
  let last = Math.min(1, ...wanted.map(({ order }) => order ?? 1)) - 1
  for (const [index, { id, order }] of wanted.entries()) {
    if (order !== null && order > last) {
      last = order
      continue
    }
    const next = wanted.slice(index + 1).find((later) => (later.order ?? last) > last)?.order
    last = next == null ? last + 1 : last + (next - last) / (moved.length + 1)
    changes.push({ id, order: last })
  }
  return changes
}

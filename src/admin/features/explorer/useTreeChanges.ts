import { toast } from '@payloadcms/ui'

import type { Breadcrumb, Id, NodeDoc } from '../../../core/types.ts'
import { useDms } from '../../api/index.ts'
import { showingProgress, useStartChange, useText } from '../../ui/index.ts'
import { type ListedNode, useNodeApi } from '../nodes/index.ts'
import { useAccessWarning } from '../sharing/index.ts'
import { isViewable } from './allowed.ts'
import { newOrders } from './newOrders.ts'

type BulkAction = 'move' | 'copy' | 'trash' | 'restore'

const TIME_TO_UNDO_MS = 12_000

export const namesOf = (nodes: NodeDoc[]) => ({ count: nodes.length, name: nodes[0]?.name ?? '' })

/** Changes to the tree, each of which reports how it went. Render `dialog`. */
export function useTreeChanges() {
  const api = useNodeApi()
  const dms = useDms()
  const text = useText()
  const warning = useAccessWarning()

  const start = useStartChange()

  function reportSkipped(skipped: Breadcrumb[]) {
    const names = skipped.map(({ name }) => name).join(', ')
    if (names) toast.warning(text('explorerSkipped', { names }))
  }

  const during = <Result>(action: BulkAction, nodes: NodeDoc[], work: Promise<Result>) =>
    showingProgress(text(`explorerBusy_${action}`, namesOf(nodes)), work)

  /** Gives the nodes on which it succeeded. */
  async function apply(action: BulkAction, nodes: NodeDoc[], parent?: Id) {
    const ids = nodes.map(({ id }) => id)
    const { results } = await during(action, nodes, dms.bulk({ action, ids, parent }))
    const failures = results.filter(({ error }) => error)
    const failed = nodes.filter((node) => failures.some(({ id }) => id === node.id))
    const reason = failures[0]?.error?.message
    if (reason) toast.error(text('explorerFailed', { ...namesOf(failed), reason }))
    reportSkipped(results.flatMap(({ skipped }) => skipped))
    return nodes.filter((node) => !failed.includes(node))
  }

  async function restore(nodes: NodeDoc[]) {
    const done = await apply('restore', nodes)
    if (done.length > 0) toast.success(text('explorerRestored', namesOf(done)))
  }

  return {
    dialog: warning.dialog,
    reportSkipped,
    async move(nodes: NodeDoc[], parent: Id, onMoved: () => void) {
      if (!(await warning.confirm(nodes, { parent }))) return
      const done = await apply('move', nodes, parent)
      if (done.length === 0) return
      toast.success(text('explorerMoved', namesOf(done)))
      onMoved()
    },
    async copy(nodes: NodeDoc[], parent: Id) {
      const [only] = nodes
      if (only?.parent === parent && nodes.length === 1) {
        const name = text('explorerCopyName', { name: only.name })
        reportSkipped(
          (await during('copy', nodes, dms.copy({ id: only.id, parent, name }))).skipped,
        )
        return toast.success(text('explorerCopied', namesOf(nodes)))
      }
      const done = await apply('copy', nodes, parent)
      if (done.length > 0) toast.success(text('explorerCopied', namesOf(done)))
    },
    async trash(nodes: NodeDoc[], onTrashed: () => void) {
      const done = await apply('trash', nodes)
      if (done.length === 0) return
      toast.success(text('explorerTrashed', namesOf(done)), {
        duration: TIME_TO_UNDO_MS,
        action: { label: text('explorerUndo'), onClick: () => start(() => restore(done)) },
      })
      onTrashed()
    },
    /** Puts `moved` ahead of the sibling at `index`. */
    async reorder(moved: NodeDoc[], index: number, all: ListedNode[]) {
      const staying = (items: ListedNode[]) =>
        items.filter(isViewable).filter((node) => !moved.some(({ id }) => id === node.id))
      const orders = newOrders(staying(all.slice(0, index)), moved, staying(all.slice(index)))
      const renumber = async () => {
        for (const { id, order } of orders) await api.change(id, { order })
      }
      await during('move', moved, renumber())
    },
  }
}

export type TreeChanges = ReturnType<typeof useTreeChanges>

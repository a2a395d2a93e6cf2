import { toast } from '@payloadcms/ui'

import type { Breadcrumb, Id, NodeDoc } from '../../../core/types.ts'
import { useAccessWarning } from '../sharing/warning/useAccessWarning.tsx'
import { showFailure } from '../../ui/showFailure.ts'
import { showingProgress } from '../../ui/showingProgress.ts'
import { useText } from '../../ui/useText.ts'
import { isViewable, type Item } from './allowed.ts'
import { newOrders } from './newOrders.ts'
import { type BulkAction, useExplorerApi } from './queries.ts'

const TIME_TO_UNDO_MS = 12_000

export const naming = (nodes: NodeDoc[]) => ({ count: nodes.length, name: nodes[0]?.name ?? '' })

/** Changes to the tree. Each reports how it went, and then calls `refresh`. */
export function useChanges(refresh: () => void) {
  const api = useExplorerApi()
  const text = useText()
  const warning = useAccessWarning()

  const reported =
    <Args extends unknown[]>(change: (...args: Args) => Promise<unknown>) =>
    (...args: Args) =>
      void change(...args)
        .catch(showFailure)
        .finally(refresh)

  function reportSkipped(skipped: Breadcrumb[]) {
    const names = skipped.map(({ name }) => name).join(', ')
    if (names) toast.warning(text('explorerSkipped', { names }))
  }

  const during = <Result>(action: BulkAction, nodes: NodeDoc[], work: Promise<Result>) =>
    showingProgress(text(`explorerBusy_${action}`, naming(nodes)), work)

  /** Gives the nodes on which it succeeded. */
  async function apply(action: BulkAction, nodes: NodeDoc[], parent?: Id) {
    const ids = nodes.map(({ id }) => id)
    const results = await during(action, nodes, api.bulk(action, ids, parent))
    const failures = results.filter(({ error }) => error)
    const failed = nodes.filter((node) => failures.some(({ id }) => id === node.id))
    const reason = failures[0]?.error?.message
    if (reason) toast.error(text('explorerFailed', { ...naming(failed), reason }))
    reportSkipped(results.flatMap(({ skipped }) => skipped))
    return nodes.filter((node) => !failed.includes(node))
  }

  const restore = reported(async (nodes: NodeDoc[]) => {
    const done = await apply('restore', nodes)
    if (done.length > 0) toast.success(text('explorerRestored', naming(done)))
  })

  return {
    dialog: warning.dialog,
    reportSkipped,
    move: reported(async (nodes: NodeDoc[], parent: Id, onMoved: () => void) => {
      if (!(await warning.confirm(nodes, { parent }))) return
      const done = await apply('move', nodes, parent)
      if (done.length === 0) return
      toast.success(text('explorerMoved', naming(done)))
      onMoved()
    }),
    copy: reported(async (nodes: NodeDoc[], parent: Id) => {
      const [only] = nodes
      if (only?.parent === parent && nodes.length === 1) {
        const name = text('explorerCopyName', { name: only.name })
        reportSkipped((await during('copy', nodes, api.copy(only.id, { parent, name }))).skipped)
        return toast.success(text('explorerCopied', naming(nodes)))
      }
      const done = await apply('copy', nodes, parent)
      if (done.length > 0) toast.success(text('explorerCopied', naming(done)))
    }),
    trash: reported(async (nodes: NodeDoc[], onTrashed: () => void) => {
      const done = await apply('trash', nodes)
      if (done.length === 0) return
      toast.success(text('explorerTrashed', naming(done)), {
        duration: TIME_TO_UNDO_MS,
        action: { label: text('explorerUndo'), onClick: () => restore(done) },
      })
      onTrashed()
    }),
    /** Puts `moved` ahead of the sibling at `index`. */
    reorder: reported(async (moved: NodeDoc[], index: number, siblings: Promise<Item[]>) => {
      const all = await siblings
      const staying = (items: Item[]) =>
        items.filter(isViewable).filter((item) => !moved.some(({ id }) => id === item.id))
      const orders = newOrders(staying(all.slice(0, index)), moved, staying(all.slice(index)))
      const renumber = async () => {
        for (const { id, order } of orders) await api.change(id, { order })
      }
      await during('move', moved, renumber())
    }),
  }
}

export type Changes = ReturnType<typeof useChanges>

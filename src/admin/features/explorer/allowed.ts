import type { LockedStub, NodeDoc } from '../../../core/types.ts'
import { PARENT_KINDS } from '../../../core/vocabulary.ts'

export type Item = NodeDoc | LockedStub

/** The most that one bulk action takes. */
export const MOST_SELECTED = 500

export const isViewable = (item: Item): item is NodeDoc => !item.locked

export const canTrash = (item: Item) => !item.locked && item.abilities.manage && !item.personalFor

export const canMove = (item: Item) => canTrash(item) && item.kind !== 'cabinet'

export const canCopy = (item: Item) =>
  !item.locked && item.abilities.download && item.kind !== 'cabinet'

export const canHold = (target: Item, nodes: NodeDoc[]) =>
  !target.locked &&
  target.abilities.edit &&
  nodes.every(({ id, kind }) => id !== target.id && PARENT_KINDS[kind].includes(target.kind))

export const canMoveInto = (target: Item, nodes: NodeDoc[]) =>
  canHold(target, nodes) && nodes.every((node) => canMove(node) && node.parent !== target.id)

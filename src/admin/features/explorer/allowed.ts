import type { NodeDoc } from '../../../core/types.ts'
import { PARENT_KINDS } from '../../../core/vocabulary.ts'
import type { ListedNode } from '../nodes/index.ts'

/** The most that one bulk action takes. */
export const MOST_SELECTED = 500

export const isViewable = (node: ListedNode) => !node.locked

export const canTrash = (node: NodeDoc) => node.abilities.manage && !node.personalFor

export const canMove = (node: NodeDoc) => canTrash(node) && node.kind !== 'cabinet'

export const canCopy = (node: NodeDoc) => node.abilities.download && node.kind !== 'cabinet'

export const canHold = (target: ListedNode, nodes: NodeDoc[]) =>
  !target.locked &&
  target.abilities.edit &&
  nodes.every(({ id, kind }) => id !== target.id && PARENT_KINDS[kind].includes(target.kind))

export const canMoveInto = (target: ListedNode, nodes: NodeDoc[]) =>
  canHold(target, nodes) && nodes.every((node) => canMove(node) && node.parent !== target.id)

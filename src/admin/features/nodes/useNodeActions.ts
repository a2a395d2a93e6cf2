import { type ReactNode, useCallback, useState } from 'react'

import type { NodeDoc } from '../../../core/types.ts'
import type { TextKey } from '../../strings.ts'
import { type MenuEntry, useStartChange, useText } from '../../ui/index.ts'
import type { ListedNode } from './Marks.tsx'

export type Nodes = [NodeDoc, ...NodeDoc[]]

type Effect =
  /** A change. A failure is shown as a toast, and the screen is refreshed afterwards. */
  | { perform: (nodes: Nodes) => Promise<unknown> }
  /** Anything that changes nothing on the server. */
  | { go: (nodes: Nodes) => void }
  | { dialog: (nodes: Nodes, close: () => void) => ReactNode }
  | { download: (node: NodeDoc) => string }

/** One declaration serves the toolbar, the Actions menu, the right click and the keyboard. */
export type NodeAction = Effect & {
  label: TextKey | ((nodes: Nodes) => TextKey)
  /** It is offered if this holds for every selected node. The server still decides. */
  allows?: (node: NodeDoc) => boolean
  takesMany?: true
  /** A button in the toolbar, in place of an entry in the Actions menu. */
  hasButton?: true
  /** As `KeyboardEvent.key` names it. */
  shortcut?: string
}

export type OfferedAction = MenuEntry & { hasButton: boolean; url: string | undefined }

const saveFile = (href: string) =>
  Object.assign(document.createElement('a'), { href, download: '' }).click()

/** `offeredFor` gives the actions that fit some nodes, ready to run. Render `dialog`. */
export function useNodeActions(actions: NodeAction[]) {
  const text = useText()
  const start = useStartChange()
  const [dialog, setDialog] = useState<ReactNode>()
  const close = useCallback(() => setDialog(undefined), [])

  function run(action: NodeAction, nodes: Nodes) {
    if ('perform' in action) start(() => action.perform(nodes))
    else if ('dialog' in action) setDialog(action.dialog(nodes, close))
    else if ('download' in action) saveFile(action.download(nodes[0]))
    else action.go(nodes)
  }

  function offeredFor(chosen: ListedNode[]): OfferedAction[] {
    const [first, ...others] = chosen.filter((node) => !node.locked)
    if (!first || chosen.some(({ locked }) => locked)) return []
    const nodes: Nodes = [first, ...others]
    return actions
      .filter(({ takesMany }) => takesMany || nodes.length === 1)
      .filter(({ allows }) => !allows || nodes.every(allows))
      .map((action) => ({
        label: text(typeof action.label === 'string' ? action.label : action.label(nodes)),
        shortcut: action.shortcut,
        hasButton: action.hasButton ?? false,
        url: 'download' in action ? action.download(first) : undefined,
        run: () => run(action, nodes),
      }))
  }

  return { offeredFor, dialog }
}

export type NodeActions = ReturnType<typeof useNodeActions>

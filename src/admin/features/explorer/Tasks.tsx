import type { ReactNode } from 'react'

import type { Breadcrumb, NodeDoc } from '../../../core/types.ts'
import type { Kind } from '../../../core/vocabulary.ts'
import { Dialog } from '../../ui/Dialog.tsx'
import { useText } from '../../ui/useText.ts'
import { DestinationForm } from './DestinationForm.tsx'
import { canHold, canMoveInto } from './allowed.ts'
import { NewItemForm } from './NewItemForm.tsx'
import { RenameForm } from './RenameForm.tsx'
import { TemplateForm } from './TemplateForm.tsx'
import { type Changes, naming } from './useChanges.ts'
import { useNavigation } from './useNavigation.ts'

export type Task =
  | { type: 'new'; kind: Exclude<Kind, 'document'> }
  | { type: 'template'; parent: Breadcrumb }
  | { type: 'rename'; node: NodeDoc }
  | { type: 'move' | 'copy'; nodes: NodeDoc[] }

type Props = {
  task: Task
  trail: Breadcrumb[]
  folder: NodeDoc | undefined
  changes: Changes
  refresh: () => void
  onMoved: () => void
  close: () => void
}

/** The dialog of the task at hand. */
export function Tasks({ task, trail, folder, changes, refresh, onMoved, close }: Props) {
  const text = useText()
  const { open } = useNavigation()
  const dialog = (title: string, form: ReactNode) => (
    <Dialog title={title} onClose={close}>
      {form}
    </Dialog>
  )

  switch (task.type) {
    case 'new':
      return dialog(
        text(`explorerNew_${task.kind}`),
        <NewItemForm
          kind={task.kind}
          parent={trail.at(-1)?.id}
          onCreated={(node) => (node.kind === 'note' ? open(node) : refresh())}
          close={close}
        />,
      )
    case 'template':
      return dialog(
        text('explorerFromTemplate'),
        <TemplateForm
          parent={task.parent}
          onCopied={(skipped) => {
            changes.reportSkipped(skipped)
            refresh()
          }}
          close={close}
        />,
      )
    case 'rename':
      return dialog(
        text('explorerRenameTitle', { name: task.node.name }),
        <RenameForm node={task.node} onSent={refresh} close={close} />,
      )
    case 'move':
      return dialog(
        text('explorerMoveTitle', naming(task.nodes)),
        <DestinationForm
          {...{ trail, close }}
          submitLabel={text('explorerMove')}
          accepts={(target) => canMoveInto(target, task.nodes)}
          onChosen={(target) => changes.move(task.nodes, target, onMoved)}
        />,
      )
    case 'copy':
      return dialog(
        text('explorerCopyTitle', naming(task.nodes)),
        <DestinationForm
          {...{ trail, close }}
          submitLabel={text('explorerCopy')}
          suggested={folder?.abilities.edit ? folder : undefined}
          accepts={(target) => canHold(target, task.nodes)}
          onChosen={(target) => changes.copy(task.nodes, target)}
        />,
      )
  }
}

import { Button } from '@payloadcms/ui'

import type { Breadcrumb } from '../../../core/types.ts'
import { PARENT_KINDS } from '../../../core/vocabulary.ts'
import { ActionMenu } from '../../ui/Menu.tsx'
import { SECONDARY } from '../../ui/buttonLook.ts'
import { useText } from '../../ui/useText.ts'
import type { Task } from './Tasks.tsx'

const KINDS_OFFERED = ['folder', 'drawer', 'note'] as const

export function NewMenu({
  parent,
  start,
}: {
  parent: Breadcrumb | undefined
  start: (task: Task) => void
}) {
  const text = useText()
  if (!parent) {
    return (
      <Button margin={false} onClick={() => start({ type: 'new', kind: 'cabinet' })}>
        {text('explorerNew_cabinet')}
      </Button>
    )
  }
  const actions = [
    ...KINDS_OFFERED.filter((kind) => PARENT_KINDS[kind].includes(parent.kind)).map((kind) => ({
      label: text(`explorerNew_${kind}`),
      run: () => start({ type: 'new', kind }),
    })),
    { label: text('explorerFromTemplate'), run: () => start({ type: 'template', parent }) },
  ]
  return <ActionMenu label={text('explorerNew')} look={SECONDARY} actions={actions} />
}

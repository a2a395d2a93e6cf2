import { useState } from 'react'

import type { Breadcrumb } from '../../../core/types.ts'
import { type Kind, PARENT_KINDS } from '../../../core/vocabulary.ts'
import { Button, Dialog, MenuButton, SECONDARY, useText } from '../../ui/index.ts'
import { NewNodeForm } from './NewNodeForm.tsx'
import { TemplateForm } from './TemplateForm.tsx'

const KINDS_OFFERED = ['folder', 'drawer', 'note'] as const

type Wanted = Exclude<Kind, 'document'> | 'template'
type Props = { parent: Breadcrumb | undefined; onSkipped: (skipped: Breadcrumb[]) => void }

export function NewMenu({ parent, onSkipped }: Props) {
  const text = useText()
  const [wanted, setWanted] = useState<Wanted>()
  const close = () => setWanted(undefined)
  const labelOf = (each: Wanted) =>
    text(each === 'template' ? 'explorerFromTemplate' : `explorerNew_${each}`)
  const kinds = KINDS_OFFERED.filter((kind) => parent && PARENT_KINDS[kind].includes(parent.kind))
  const entries = [...kinds, 'template' as const].map((each) => ({
    label: labelOf(each),
    run: () => setWanted(each),
  }))

  return (
    <>
      {parent ? (
        <MenuButton label={text('explorerNew')} look={SECONDARY} entries={entries} />
      ) : (
        <Button onClick={() => setWanted('cabinet')}>{labelOf('cabinet')}</Button>
      )}
      {wanted && (
        <Dialog title={labelOf(wanted)} onClose={close}>
          {wanted !== 'template' ? (
            <NewNodeForm kind={wanted} parent={parent?.id} close={close} />
          ) : (
            parent && <TemplateForm parent={parent} onCopied={onSkipped} close={close} />
          )}
        </Dialog>
      )}
    </>
  )
}

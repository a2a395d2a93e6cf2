import { CheckboxInput, TextareaInput, TextInput } from '@payloadcms/ui'
import { type ChangeEvent, useState } from 'react'

import type { NodeDoc } from '../../../core/types.ts'
import { NODE_STATUSES } from '../../../core/vocabulary.ts'
import { Choice } from '../../ui/Choice.tsx'
import { DialogForm } from '../../ui/DialogForm.tsx'
import { useExplorerApi } from '../explorer/queries.ts'
import { tagsIn } from '../nodes/tags.ts'
import { useText } from '../../ui/useText.ts'

type Props = { node: NodeDoc; onSent: () => void; close: () => void }

export function PropertiesForm({ node, ...dialog }: Props) {
  const api = useExplorerApi()
  const text = useText()
  // Only what was touched is sent, so that a colleague's change to another field survives.
  const [changes, setChanges] = useState<Partial<NodeDoc>>({})
  const [typedTags, setTypedTags] = useState(node.tags.join(', '))
  const change = (more: Partial<NodeDoc>) => setChanges({ ...changes, ...more })
  const { description, category, status, isTemplate } = { ...node, ...changes }
  return (
    <DialogForm
      {...dialog}
      submitLabel={text('explorerSave')}
      send={() => api.change(node.id, changes)}
    >
      <TextareaInput
        path="chanceryDescription"
        label={text('explorerDescription')}
        rows={3}
        value={description ?? ''}
        onChange={({ target }) => change({ description: target.value || null })}
      />
      <TextInput
        path="chanceryCategory"
        label={text('explorerCategory')}
        value={category ?? ''}
        onChange={({ target }: ChangeEvent<HTMLInputElement>) =>
          change({ category: target.value || null })
        }
      />
      <TextInput
        path="chanceryTags"
        label={text('explorerTags')}
        description={text('explorerTagsHint')}
        value={typedTags}
        onChange={({ target }: ChangeEvent<HTMLInputElement>) => {
          setTypedTags(target.value)
          change({ tags: tagsIn(target.value) })
        }}
      />
      <Choice
        label={text('explorerStatus')}
        values={NODE_STATUSES.filter(
          (each) => each !== 'approved' || node.abilities.share || node.status === each,
        )}
        labelOf={(each) => text(`nodeStatus_${each}`)}
        value={status}
        onChange={(chosen) => change({ status: chosen })}
      />
      {node.kind !== 'cabinet' && (
        <CheckboxInput
          id="chanceryIsTemplate"
          label={text('explorerIsTemplate')}
          checked={isTemplate}
          onToggle={() => change({ isTemplate: !isTemplate })}
        />
      )}
    </DialogForm>
  )
}

import { useState } from 'react'

import type { NodeDoc } from '../../../core/types.ts'
import { NODE_STATUSES } from '../../../core/vocabulary.ts'
import { Choice, DialogForm, Line, Lines, Tick, useText } from '../../ui/index.ts'
import { tagsIn, useNodeApi } from '../nodes/index.ts'

type Props = { node: NodeDoc; close: () => void }

export function PropertiesForm({ node, close }: Props) {
  const api = useNodeApi()
  const text = useText()
  // Only what was touched is sent, so that a colleague's change to another field survives.
  const [changes, setChanges] = useState<Partial<NodeDoc>>({})
  const [typedTags, setTypedTags] = useState(node.tags.join(', '))
  const change = (more: Partial<NodeDoc>) => setChanges({ ...changes, ...more })
  const { description, category, status, isTemplate } = { ...node, ...changes }
  return (
    <DialogForm
      close={close}
      submitLabel={text('explorerSave')}
      send={() => api.change(node.id, changes)}
    >
      <Lines
        label={text('explorerDescription')}
        rows={3}
        value={description ?? ''}
        onChange={(typed) => change({ description: typed || null })}
      />
      <Line
        label={text('explorerCategory')}
        value={category ?? ''}
        onChange={(typed) => change({ category: typed || null })}
      />
      <Line
        label={text('explorerTags')}
        description={text('explorerTagsHint')}
        value={typedTags}
        onChange={(typed) => {
          setTypedTags(typed)
          change({ tags: tagsIn(typed) })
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
        <Tick
          label={text('explorerIsTemplate')}
          value={isTemplate}
          onChange={(isOn) => change({ isTemplate: isOn })}
        />
      )}
    </DialogForm>
  )
}

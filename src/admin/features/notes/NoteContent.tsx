import { useState } from 'react'

import type { NodeDoc } from '../../../core/types.ts'
import { Tabs, useText } from '../../ui/index.ts'
import { type VersionFacts, Viewer } from '../viewer/index.ts'
import { NoteChanges } from './NoteChanges.tsx'
import { NoteEditor } from './NoteEditor.tsx'

type Mode = 'write' | 'read' | 'changes'
type Props = { node: NodeDoc; old: VersionFacts | undefined }

export function NoteContent({ node, old }: Props) {
  const text = useText()
  const [chosen, setChosen] = useState<Mode>()
  const latest = node.version ?? 1
  const mayWrite = node.abilities.edit && !old
  const modes: Mode[] = mayWrite ? ['write', 'read'] : ['read']
  if (latest > 1) modes.push('changes')
  const mode = modes.find((each) => each === chosen) ?? (mayWrite ? 'write' : 'read')

  return (
    <Tabs
      label={text('noteModes')}
      values={modes}
      labelOf={(each) => text(`noteMode_${each}`)}
      value={mode}
      onChange={setChosen}
    >
      {mayWrite && (
        // It stays mounted, so that it goes on saving.
        <div hidden={mode !== 'write'}>
          <NoteEditor node={node} />
        </div>
      )}
      {mode === 'read' && <Viewer node={node} shown={old ?? node} />}
      {mode === 'changes' && (
        <NoteChanges key={latest} note={node.id} latest={latest} shown={old?.version ?? latest} />
      )}
    </Tabs>
  )
}

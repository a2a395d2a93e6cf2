import { useState } from 'react'

import type { NodeDoc } from '../../../core/types.ts'
import { NoteChanges } from './NoteChanges.tsx'
import { NoteEditor } from './NoteEditor.tsx'
import { useText } from '../../ui/useText.ts'
import { TabStrip } from '../../ui/Tabs.tsx'
import { type VersionFacts, Viewer } from '../viewer/Viewer.tsx'

type Mode = 'write' | 'read' | 'changes'
type Props = { node: NodeDoc; old: VersionFacts | undefined; onChanged: () => void }

export function NoteContent({ node, old, onChanged }: Props) {
  const text = useText()
  const [chosen, setChosen] = useState<Mode>()
  const latest = node.version ?? 1
  const mayWrite = node.abilities.edit && !old
  const modes: Mode[] = mayWrite ? ['write', 'read'] : ['read']
  if (latest > 1) modes.push('changes')
  const mode = modes.find((each) => each === chosen) ?? (mayWrite ? 'write' : 'read')

  return (
    <>
      {modes.length > 1 && (
        <TabStrip
          label={text('noteModes')}
          tabs={modes}
          labelOf={(each) => text(`noteMode_${each}`)}
          current={mode}
          onChange={setChosen}
        />
      )}
      {mayWrite && (
        // It stays mounted, so that it goes on saving.
        <div hidden={mode !== 'write'}>
          <NoteEditor node={node} onChanged={onChanged} />
        </div>
      )}
      {mode === 'read' && <Viewer node={node} shown={old ?? node} />}
      {mode === 'changes' && (
        <NoteChanges key={latest} note={node.id} latest={latest} shown={old?.version ?? latest} />
      )}
    </>
  )
}

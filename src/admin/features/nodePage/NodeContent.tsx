import type { NodeDoc } from '../../../core/types.ts'
import { type VersionFacts, Viewer } from '../viewer/Viewer.tsx'
import { NoteContent } from '../notes/NoteContent.tsx'
import { OldVersion } from './OldVersion.tsx'

type Props = { node: NodeDoc; oldVersion: number | undefined; onChanged: () => void }

export function ItemContent({ node, oldVersion, onChanged }: Props) {
  const content = (old?: VersionFacts) =>
    node.kind === 'note' ? (
      <NoteContent node={node} old={old} onChanged={onChanged} />
    ) : (
      <Viewer node={node} shown={old ?? node} />
    )
  return (
    <div className="chancery-item__content">
      {oldVersion === undefined ? (
        content()
      ) : (
        <OldVersion key={oldVersion} node={node} version={oldVersion}>
          {content}
        </OldVersion>
      )}
    </div>
  )
}

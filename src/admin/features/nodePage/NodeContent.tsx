import type { NodeDoc } from '../../../core/types.ts'
import { NoteContent } from '../notes/index.ts'
import { type VersionFacts, Viewer } from '../viewer/index.ts'
import { OldVersion } from './OldVersion.tsx'

type Props = { node: NodeDoc; oldVersion: number | undefined }

export function NodeContent({ node, oldVersion }: Props) {
  const content = (old?: VersionFacts) =>
    node.kind === 'note' ? (
      <NoteContent node={node} old={old} />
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

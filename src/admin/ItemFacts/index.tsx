import './index.css'

import type { ReactNode } from 'react'

import type { TextKey } from '../../core/translations.ts'
import type { NodeDoc } from '../../core/types.ts'
import { VisibilityMark } from '../Marks/index.tsx'
import { useFormats } from '../shared/useFormats.ts'
import { useText } from '../shared/useText.ts'

export function ItemFacts({ node }: { node: NodeDoc }) {
  const text = useText()
  const format = useFormats()
  const facts: [TextKey, ReactNode][] = [
    ['kind', text(`kind_${node.kind}`)],
    ['visibility', <VisibilityMark visibility={node.effectiveVisibility} />],
    ['size', node.fileSize === null ? null : format.size(node.fileSize)],
    ['fileType', node.fileType],
    ['version', node.version],
    ['modified', format.time(node.updatedAt)],
  ]
  return (
    <section className="chancery-facts">
      <dl>
        {facts
          .filter(([, value]) => value !== null)
          .map(([label, value]) => (
            <div key={label}>
              <dt>{text(label)}</dt>
              <dd>{value}</dd>
            </div>
          ))}
      </dl>
      {node.description && <p>{node.description}</p>}
      {node.content && <p>{node.content}</p>}
    </section>
  )
}

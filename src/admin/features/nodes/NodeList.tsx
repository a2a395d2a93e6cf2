import type { ReactNode } from 'react'

import type { FoundNode } from '../../../core/overviews.ts'
import { useLinks } from '../../api/index.ts'
import { Row, Rows, useFormats, useText } from '../../ui/index.ts'
import { shortTypeName } from './fileTypes.ts'
import { VisibilityMark } from './Marks.tsx'
import { Snippet } from './Snippet.tsx'

const MOST_SNIPPETS = 3
/** A match in one of these is too short to explain itself. */
const LABELLED_FIELDS = ['fileName', 'tags', 'category', 'metadata'] as const

function NodeRow({ node, children }: { node: FoundNode; children: ReactNode }) {
  const text = useText()
  const format = useFormats()
  const links = useLinks()
  const { kind, fileType, fileSize, deletedAt, highlights = [] } = node
  // A long name is cut in its highlight, and then shows as a snippet below the whole name.
  const inName = highlights.find(({ field, snippet }) => field === 'name' && !snippet.includes('…'))
  const snippets = highlights.filter(
    (each) => each !== inName && !(each.field === 'fileName' && node.fileName === node.name),
  )
  const labelOf = (field: string) => {
    const labelled = LABELLED_FIELDS.find((name) => name === field)
    return labelled && `${text(`field_${labelled}`)}: `
  }
  const facts = [
    fileType ? shortTypeName(fileType) : text(`kind_${kind}`),
    fileSize !== null && format.size(fileSize),
    deletedAt
      ? text('mineTrashedAt', { time: format.time(deletedAt) })
      : format.time(node.updatedAt),
    node.isTemplate && text('searchTemplate'),
  ]
  return (
    <Row
      glyph={kind}
      name={inName && !deletedAt ? <Snippet html={inName.snippet} /> : node.name}
      href={deletedAt ? undefined : links.node(node)}
      facts={facts}
      detail={snippets.slice(0, MOST_SNIPPETS).map(({ field, snippet }, at) => (
        <p key={at}>
          {labelOf(field)}
          <Snippet html={snippet} />
        </p>
      ))}
    >
      <VisibilityMark visibility={node.effectiveVisibility} />
      {children}
    </Row>
  )
}

type Props = { nodes: FoundNode[]; actionsFor?: (node: FoundNode) => ReactNode }

/** Items from anywhere in the tree, with their highlights if a search found them. */
export const NodeList = ({ nodes, actionsFor }: Props) => (
  <Rows>
    {nodes.map((node) => (
      <NodeRow key={node.id} node={node}>
        {actionsFor?.(node)}
      </NodeRow>
    ))}
  </Rows>
)

import './NodeList.css'

import { Link } from '@payloadcms/ui'
import type { ReactNode } from 'react'

import type { FoundNode } from '../../../core/overviews.ts'
import { Glyph } from '../../ui/Glyph.tsx'
import { VisibilityMark } from './Marks.tsx'
import { shortTypeName } from './fileTypes.ts'
import { useFormats } from '../../ui/useFormats.ts'
import { useLinks } from '../../api/useLinks.ts'
import { useText } from '../../ui/useText.ts'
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
    <li>
      <Glyph name={kind} />
      <div className="chancery-rows__main">
        {deletedAt ? (
          <span className="chancery-rows__name">{node.name}</span>
        ) : (
          <Link className="chancery-rows__name" href={links.node(node)} prefetch={false}>
            {inName ? <Snippet html={inName.snippet} /> : node.name}
          </Link>
        )}
        {snippets.slice(0, MOST_SNIPPETS).map(({ field, snippet }, at) => (
          <p key={at}>
            {labelOf(field)}
            <Snippet html={snippet} />
          </p>
        ))}
        <span className="chancery-rows__facts">{facts.filter(Boolean).join(' · ')}</span>
      </div>
      <VisibilityMark visibility={node.effectiveVisibility} />
      {children}
    </li>
  )
}

type Props = { nodes: FoundNode[]; actionsFor?: (node: FoundNode) => ReactNode }

/** Items from anywhere in the tree, with their highlights if a search found them. */
export const NodeList = ({ nodes, actionsFor }: Props) => (
  <ul className="chancery-rows">
    {nodes.map((node) => (
      <NodeRow key={node.id} node={node}>
        {actionsFor?.(node)}
      </NodeRow>
    ))}
  </ul>
)

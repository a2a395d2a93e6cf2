import type { ReactNode } from 'react'

import type { NodeDoc } from '../../../core/types.ts'
import { useLinks, usePanel } from '../../api/index.ts'
import type { TextKey } from '../../strings.ts'
import { Button, DialogButton, IN_ROW, useFormats, useText } from '../../ui/index.ts'
import { shortTypeName, VisibilityMark } from '../nodes/index.ts'
import { PropertiesForm } from './PropertiesForm.tsx'

export function Properties({ node }: { node: NodeDoc }) {
  const text = useText()
  const format = useFormats()
  const links = useLinks()
  const { slugs } = usePanel()
  const facts: [TextKey, ReactNode][] = [
    ['kind', text(`kind_${node.kind}`)],
    ['visibility', <VisibilityMark visibility={node.effectiveVisibility} />],
    ['explorerStatus', text(`nodeStatus_${node.status}`)],
    ['explorerTemplate', node.isTemplate && text('explorerYes')],
    ['size', node.fileSize !== null && format.size(node.fileSize)],
    [
      'fileType',
      node.fileType && <span title={node.fileType}>{shortTypeName(node.fileType)}</span>,
    ],
    ['version', node.version],
    ['modified', format.time(node.updatedAt)],
    ['explorerCreated', format.time(node.createdAt)],
    ['explorerRetainedUntil', node.retainUntil && format.time(node.retainUntil)],
    ['explorerLegalHold', node.legalHold && text('explorerYes')],
    ['explorerCategory', node.category],
    ['explorerTags', node.tags.join(', ')],
    ['explorerDescription', node.description],
  ]
  return (
    <>
      <dl className="chancery-details__facts">
        {facts
          .filter(([, value]) => Boolean(value))
          .map(([label, value]) => (
            <div key={label}>
              <dt>{text(label)}</dt>
              <dd>{value}</dd>
            </div>
          ))}
      </dl>
      <div className="chancery-row">
        {node.abilities.edit && !node.deletedAt && (
          <DialogButton label={text('explorerEditProperties')} look={IN_ROW}>
            {(close) => <PropertiesForm node={node} close={close} />}
          </DialogButton>
        )}
        <Button {...IN_ROW} to={links.record(slugs.nodes, node.id)}>
          {text('explorerAllFields')}
        </Button>
      </div>
    </>
  )
}

import { DocumentIcon, FolderIcon, Link } from '@payloadcms/ui'

import type { LockedStub, NodeDoc } from '../../core/types.ts'
import { DownloadButton } from '../DownloadButton/index.tsx'
import { ItemActions } from '../ItemActions/index.tsx'
import { LockMark, VisibilityMark } from '../Marks/index.tsx'
import { RequestAccess } from '../RequestAccess/index.tsx'
import { IN_ROW } from '../shared/buttonLook.ts'
import { holdsFolders } from '../shared/kinds.ts'
import type { OwnRequest } from '../shared/useApi.ts'
import { useFormats } from '../shared/useFormats.ts'
import { useLinks } from '../shared/useLinks.ts'
import { useText } from '../shared/useText.ts'

type Props = { item: NodeDoc | LockedStub; pending: OwnRequest | undefined; onAsked: () => void }

export function ItemRow({ item, pending, onAsked }: Props) {
  const text = useText()
  const format = useFormats()
  const links = useLinks()
  const isContainer = holdsFolders(item.kind)
  const href = links.documents(isContainer ? { parent: item.id } : { item: item.id })
  return (
    <tr>
      <th scope="row">
        <div className="chancery-items__name">
          {isContainer ? <FolderIcon /> : <DocumentIcon />}
          {item.locked ? (
            item.name
          ) : (
            <Link href={href} prefetch={false}>
              {item.name}
            </Link>
          )}
        </div>
      </th>
      <td>{text(`kind_${item.kind}`)}</td>
      <td>
        <VisibilityMark visibility={item.locked ? 'private' : item.effectiveVisibility} />
        {item.locked && <LockMark />}
      </td>
      <td>{!item.locked && item.fileSize !== null && format.size(item.fileSize)}</td>
      <td>{!item.locked && format.time(item.updatedAt)}</td>
      <td>
        <div className="chancery-items__actions">
          {item.locked ? (
            <RequestAccess item={item} pending={pending} look={IN_ROW} onAsked={onAsked} />
          ) : (
            <>
              <DownloadButton node={item} look={IN_ROW} />
              <ItemActions node={item} look={IN_ROW} />
            </>
          )}
        </div>
      </td>
    </tr>
  )
}

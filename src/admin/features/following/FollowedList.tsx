import { Link } from '@payloadcms/ui'

import { Glyph } from '../../ui/Glyph.tsx'
import { Pending } from '../../ui/Pending.tsx'
import { Placeholder } from '../../ui/Placeholder.tsx'
import { IN_ROW } from '../../ui/buttonLook.ts'
import { useLinks } from '../../api/useLinks.ts'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useText } from '../../ui/useText.ts'
import { FollowDialog } from './FollowDialog.tsx'
import { useFollowApi } from './queries.ts'

export function FollowedList() {
  const text = useText()
  const links = useLinks()
  const loaded = useLoaded(useFollowApi().list)
  if (!loaded.data) return <Pending {...loaded} />
  if (loaded.data.items.length === 0) return <Placeholder message={text('followNothing')} />
  return (
    <ul className="chancery-rows">
      {loaded.data.items.map(({ frequency, ...node }) => (
        <li key={node.id}>
          <Glyph name={node.kind} />
          <div className="chancery-rows__main">
            <Link className="chancery-rows__name" href={links.node(node)} prefetch={false}>
              {node.name}
            </Link>
          </div>
          <FollowDialog
            {...{ node, frequency }}
            label={text(`followFrequency_${frequency}`)}
            look={IN_ROW}
            onChanged={loaded.reload}
          />
        </li>
      ))}
    </ul>
  )
}

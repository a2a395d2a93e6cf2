import { Banner } from '@payloadcms/ui'
import type { ReactNode } from 'react'

import type { NodeDoc } from '../../../core/types.ts'
import { useLinks } from '../../api/index.ts'
import { Link, Placeholder, useText } from '../../ui/index.ts'
import { useVersions } from '../nodes/index.ts'
import type { VersionFacts } from '../viewer/index.ts'

type Props = { node: NodeDoc; version: number; children: (facts: VersionFacts) => ReactNode }

/** Looks a version up, since its file may be of another type than the current one. */
export function OldVersion({ node, version, children }: Props) {
  const { id, version: current } = node
  const text = useText()
  const links = useLinks()
  const { data, error } = useVersions(node)
  const facts = data?.versions.find((each) => each.version === version)
  const toCurrent = <Link href={links.documents({ item: id })}>{text('viewerShowCurrent')}</Link>
  if (!data && !error) return <Placeholder message={text('loading')} />
  if (!facts) {
    return (
      <Placeholder message={error?.message ?? text('viewerNoSuchVersion')} isError>
        {toCurrent}
      </Placeholder>
    )
  }
  return (
    <>
      <Banner>
        {text('viewerOldVersion', { version, current: current ?? version })} {toCurrent}
      </Banner>
      {children(facts)}
    </>
  )
}

import { Banner, Link } from '@payloadcms/ui'
import { type ReactNode, useCallback } from 'react'

import type { NodeDoc } from '../../../core/types.ts'
import { Placeholder } from '../../ui/Placeholder.tsx'
import { useLinks } from '../../api/useLinks.ts'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useRest } from '../../api/useRest.ts'
import { useText } from '../../ui/useText.ts'
import type { VersionFacts } from '../viewer/Viewer.tsx'

type Props = { node: NodeDoc; version: number; children: (facts: VersionFacts) => ReactNode }

/** Looks a version up, since its file may be of another type than the current one. */
export function OldVersion({ node: { id, version: current }, version, children }: Props) {
  const { dms, get } = useRest()
  const text = useText()
  const links = useLinks()
  const { data, error } = useLoaded(
    useCallback(
      () => get<{ versions: VersionFacts[] }>(dms(['documents', id, 'versions'])),
      [dms, get, id],
    ),
  )
  const facts = data?.versions.find((each) => each.version === version)
  const toCurrent = (
    <Link href={links.documents({ item: id })} prefetch={false}>
      {text('viewerShowCurrent')}
    </Link>
  )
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

import { Link } from '@payloadcms/ui'
import { useCallback } from 'react'

import type { Id } from '../../../core/types.ts'
import { CampaignHeading } from '../campaigns/CampaignHeading.tsx'
import { useCampaignApi } from '../campaigns/queries.ts'
import { Pending } from '../../ui/Pending.tsx'
import { Placeholder } from '../../ui/Placeholder.tsx'
import { useLinks } from '../../api/useLinks.ts'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useRest } from '../../api/useRest.ts'
import { useText } from '../../ui/useText.ts'
import { loadCatalogue } from './catalogue.ts'
import { Composer } from './Composer.tsx'
import type { StoredDraft } from './draft.ts'

type Props = { opened: Id | undefined; created: Id | undefined; onCreated: (id: Id) => void }

export function DraftLoader({ opened, created, onCreated }: Props) {
  const text = useText()
  const links = useLinks()
  const api = useCampaignApi()
  const { collection, get } = useRest()
  const { data, ...pending } = useLoaded(
    useCallback(async () => {
      const stored: StoredDraft = opened ? await get(collection('campaigns', [opened])) : {}
      return { stored, catalogue: await loadCatalogue(api) }
    }, [api, collection, get, opened]),
  )

  if (data && (data.stored.status ?? 'draft') === 'draft') {
    return <Composer {...data} draftId={opened ?? created} onCreated={onCreated} />
  }
  return (
    <>
      <CampaignHeading title={text('compose')} />
      {data ? (
        <Placeholder message={text('composeNotADraft')}>
          <Link href={links.view('campaigns', { id: opened })} prefetch={false}>
            {text('composeOpenCampaign')}
          </Link>
        </Placeholder>
      ) : (
        <Pending {...pending} />
      )}
    </>
  )
}

import { Link } from '@payloadcms/ui'
import { useCallback } from 'react'

import type { Id } from '../../core/types.ts'
import { CampaignHeading } from '../campaignKit/CampaignHeading.tsx'
import { useCampaignApi } from '../campaignKit/useCampaignApi.ts'
import { Pending } from '../Pending/index.tsx'
import { Placeholder } from '../Placeholder/index.tsx'
import { useLinks } from '../shared/useLinks.ts'
import { useLoaded } from '../shared/useLoaded.ts'
import { useRest } from '../shared/useRest.ts'
import { useText } from '../shared/useText.ts'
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

import type { Id } from '../../../core/types.ts'
import { useLinks } from '../../api/index.ts'
import { Link, Pending, Placeholder, useText } from '../../ui/index.ts'
import { CampaignHeading } from '../campaigns/index.ts'
import { Composer } from './Composer.tsx'
import { useComposerStart } from './queries.ts'

type Props = { opened: Id | undefined; created: Id | undefined; onCreated: (id: Id) => void }

export function DraftLoader({ opened, created, onCreated }: Props) {
  const text = useText()
  const links = useLinks()
  const query = useComposerStart(opened)
  const { data } = query

  if (data && (data.stored.status ?? 'draft') === 'draft') {
    return <Composer {...data} draftId={opened ?? created} onCreated={onCreated} />
  }
  return (
    <>
      <CampaignHeading title={text('compose')} />
      {data ? (
        <Placeholder message={text('composeNotADraft')}>
          <Link href={links.view('campaigns', { id: opened })}>{text('composeOpenCampaign')}</Link>
        </Placeholder>
      ) : (
        <Pending query={query} />
      )}
    </>
  )
}

import { Button } from '@payloadcms/ui'
import { useRouter } from 'next/navigation.js'

import type { CampaignAnalytics } from '../../../core/campaigns.ts'
import type { TextKey } from '../../../core/translations.ts'
import type { Id } from '../../../core/types.ts'
import { useCampaignApi } from './queries.ts'
import { ConfirmButton } from '../../ui/ConfirmButton.tsx'
import { SECONDARY } from '../../ui/buttonLook.ts'
import { useBusy } from '../../ui/useBusy.ts'
import { useLinks } from '../../api/useLinks.ts'
import { useRest } from '../../api/useRest.ts'
import { useText } from '../../ui/useText.ts'

type Props = { id: Id; analytics: CampaignAnalytics; onChanged: () => void }

export function Controls({ id, analytics: { status, failed }, onChanged }: Props) {
  const text = useText()
  const links = useLinks()
  const router = useRouter()
  const rest = useRest()
  const { post } = useCampaignApi()
  const { run, isBusy } = useBusy()

  async function edit() {
    if (status === 'scheduled') {
      await rest.send('PATCH', rest.collection('campaigns', [id]), { status: 'draft' })
    }
    router.push(links.view('compose', { draft: id }))
  }

  const action = (label: TextKey, act: () => Promise<unknown>) => (
    <Button
      {...SECONDARY}
      margin={false}
      disabled={isBusy}
      onClick={() => run(() => act().finally(onChanged))}
    >
      {text(label)}
    </Button>
  )

  return (
    <>
      {status === 'draft' && action('edit', edit)}
      {status === 'scheduled' && action('campaignUnschedule', edit)}
      {status === 'sending' && action('campaignPause', () => post([id, 'pause']))}
      {status === 'paused' && action('campaignResume', () => post([id, 'resume']))}
      {failed > 0 && status !== 'cancelled' && action('campaignRetry', () => post([id, 'retry']))}
      {['scheduled', 'sending', 'paused'].includes(status) && (
        <ConfirmButton
          label={text('campaignCancel')}
          title={text('campaignCancelTitle')}
          look={SECONDARY}
          send={() => post([id, 'cancel'])}
          onSent={onChanged}
        >
          <p>{text('campaignCancelHint')}</p>
        </ConfirmButton>
      )}
    </>
  )
}

import { useRouter } from 'next/navigation.js'

import type { CampaignAnalytics } from '../../../core/campaigns.ts'
import type { Id } from '../../../core/types.ts'
import { useLinks, useNotifications, useRest } from '../../api/index.ts'
import type { TextKey } from '../../strings.ts'
import { Button, ConfirmButton, SECONDARY, useChange, useText } from '../../ui/index.ts'

type Props = { id: Id; analytics: CampaignAnalytics }

export function Controls({ id, analytics: { status, failed } }: Props) {
  const text = useText()
  const links = useLinks()
  const router = useRouter()
  const rest = useRest()
  const api = useNotifications()
  const { run, isBusy } = useChange()

  async function edit() {
    if (status === 'scheduled') {
      await rest.send('PATCH', rest.collection('campaigns', [id]), { status: 'draft' })
    }
    router.push(links.view('compose', { draft: id }))
  }

  const action = (label: TextKey, act: () => Promise<unknown>) => (
    <Button {...SECONDARY} disabled={isBusy} onClick={() => run(act)}>
      {text(label)}
    </Button>
  )

  return (
    <>
      {status === 'draft' && action('edit', edit)}
      {status === 'scheduled' && action('campaignUnschedule', edit)}
      {status === 'sending' && action('campaignPause', () => api.pause({ id }))}
      {status === 'paused' && action('campaignResume', () => api.resume({ id }))}
      {failed > 0 && status !== 'cancelled' && action('campaignRetry', () => api.retry({ id }))}
      {['scheduled', 'sending', 'paused'].includes(status) && (
        <ConfirmButton
          label={text('campaignCancel')}
          title={text('campaignCancelTitle')}
          look={SECONDARY}
          send={() => api.cancel({ id })}
        >
          <p>{text('campaignCancelHint')}</p>
        </ConfirmButton>
      )}
    </>
  )
}

import { useCallback } from 'react'

import type { AudiencePreview } from '../../../core/campaigns.ts'
import { useCampaignApi } from '../campaigns/queries.ts'
import { DialogForm } from '../../ui/DialogForm.tsx'
import { Hint, Problem, Warnings } from '../../ui/Remarks.tsx'
import { useChannelLabel } from '../inbox/useChannelLabel.ts'
import { useFormats } from '../../ui/useFormats.ts'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useText } from '../../ui/useText.ts'
import type { Catalogue } from './catalogue.ts'
import { audienceOf, type Draft } from './draft.ts'
import { missingFields } from './missingFields.ts'
import { MissingFields, Notice } from './Notice.tsx'
import { UnsetChannels } from './UnsetChannels.tsx'

type Props = { draft: Draft; catalogue: Catalogue; send: () => Promise<void>; close: () => void }

/** Counts afresh, so that the number confirmed is never that of an earlier audience. */
function Confirmation({ draft, catalogue, send, close }: Props) {
  const text = useText()
  const formats = useFormats()
  const channelLabel = useChannelLabel()
  const { post } = useCampaignApi()
  const { data: reach, error } = useLoaded(
    useCallback(
      () => post<AudiencePreview>(['audience-preview'], audienceOf(draft)),
      [draft, post],
    ),
  )

  if (!reach?.totalCount) {
    const problem = reach ? text('composeNobody') : error?.message
    return (
      <Notice close={close}>
        {problem ? <Problem message={problem} /> : <p role="status">{text('composeCounting')}</p>}
        <Warnings warnings={reach?.warnings ?? []} />
      </Notice>
    )
  }

  const isLater = draft.deliveryType === 'scheduled'
  const facts = { title: draft.title, count: reach.totalCount, zone: draft.timezone }
  return (
    <DialogForm
      submitLabel={text(isLater ? 'composeSendLater' : 'composeSendNow')}
      send={send}
      close={close}
      staysOpen
    >
      <strong role="status">
        {isLater
          ? text('composeConfirmLater', { ...facts, time: formats.time(draft.scheduledAt) })
          : text('composeConfirmNow', facts)}
      </strong>
      <Hint>
        {text('composeConfirmChannels', { channels: draft.channels.map(channelLabel).join(', ') })}
      </Hint>
      {isLater && <Hint>{text('composeConfirmRecount')}</Hint>}
      <Warnings warnings={reach.warnings} />
      <UnsetChannels chosen={draft.channels} catalogue={catalogue} />
    </DialogForm>
  )
}

export function SendForm(props: Props) {
  const missing = missingFields(props.draft, props.catalogue)
  if (missing.length > 0) return <MissingFields labels={missing} close={props.close} />
  return <Confirmation {...props} />
}

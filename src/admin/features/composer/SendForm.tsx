import { DialogForm, Hint, Problem, useFormats, useText, Warnings } from '../../ui/index.ts'
import { useChannelLabel } from '../inbox/index.ts'
import type { Catalogue } from './catalogue.ts'
import type { Draft } from './draft.ts'
import { missingFields } from './missingFields.ts'
import { MissingFields, Notice } from './Notice.tsx'
import { useReach } from './queries.ts'
import { UnsetChannels } from './UnsetChannels.tsx'

type Props = { draft: Draft; catalogue: Catalogue; send: () => Promise<void>; close: () => void }

/** Counts afresh, so that the number confirmed is never that of an earlier audience. */
function Confirmation({ draft, catalogue, send, close }: Props) {
  const text = useText()
  const formats = useFormats()
  const channelLabel = useChannelLabel()
  const { data: reach, error } = useReach(draft)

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

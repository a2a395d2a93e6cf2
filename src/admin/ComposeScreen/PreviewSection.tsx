import { useCallback, useState } from 'react'

import type { AudiencePreview, MessagePreview } from '../../core/campaigns.ts'
import type { Id } from '../../core/types.ts'
import { type Variant, VARIANTS } from '../../core/vocabulary.ts'
import { Problem } from '../campaignKit/Notes.tsx'
import { Section } from '../campaignKit/Section.tsx'
import { Switch } from '../campaignKit/Switch.tsx'
import { useCampaignApi } from '../campaignKit/useCampaignApi.ts'
import { Placeholder } from '../Placeholder/index.tsx'
import { useText } from '../shared/useText.ts'
import { type Draft, messageOf } from './draft.ts'
import { Lookup } from './Lookup.tsx'
import { EmailPreview, NotificationPreview } from './previews.tsx'
import { useLiveAnswer } from './useLiveAnswer.ts'

type Props = { draft: Draft; recipients: AudiencePreview['users'] }

export function PreviewSection({ draft, recipients }: Props) {
  const text = useText()
  const { post } = useCampaignApi()
  const [chosen, setChosen] = useState<Id>()
  const [variant, setVariant] = useState<Variant>('A')

  const myself = { value: '', label: text('composePreviewMyself') }
  const others = recipients.map(({ id, name }) => ({ value: id, label: name }))
  const recipient = others.find(({ value }) => value === chosen)

  const ask = useCallback((body: object) => post<MessagePreview>(['message-preview'], body), [post])
  const { data, error } = useLiveAnswer(ask, {
    ...messageOf(draft),
    user: recipient?.value,
    variant,
  })
  const content = data?.content

  return (
    <Section title={text('composePreview')}>
      <div className="chancery-compose__pair">
        <Lookup
          label={text('composePreviewAs')}
          options={[myself, ...others]}
          value={recipient ?? myself}
          onChange={({ value }) => setChosen(value)}
        />
        {draft.enableAbTesting && (
          <Switch
            label={text('composePreviewVersion')}
            values={VARIANTS}
            labelOf={(each) => each}
            value={variant}
            onChange={setVariant}
          />
        )}
      </div>
      <Problem message={error?.message ?? data?.problem} />
      {!data && !error && <Placeholder message={text('loading')} />}
      {content && draft.channels.includes('email') && (
        <>
          <h3>{text('composeEmailPreview')}</h3>
          {content.email ? (
            <EmailPreview email={content.email} />
          ) : (
            <Placeholder message={text('composeEmailPreviewEmpty')} />
          )}
        </>
      )}
      {content && draft.channels.some((channel) => channel !== 'email') && (
        <>
          <h3>{text('composeShortPreview')}</h3>
          {content.body ? (
            <NotificationPreview content={content} />
          ) : (
            <Placeholder message={text('composeShortPreviewEmpty')} />
          )}
        </>
      )}
    </Section>
  )
}

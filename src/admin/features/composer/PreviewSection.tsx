import { useState } from 'react'

import type { AudiencePreview } from '../../../core/campaigns.ts'
import type { Id } from '../../../core/types.ts'
import type { Variant } from '../../../core/vocabulary.ts'
import { useNotifications } from '../../api/index.ts'
import { Card, Lookup, Placeholder, Problem, useText } from '../../ui/index.ts'
import { type Catalogue, entryFor, ownVariables } from './catalogue.ts'
import { contentOf, type Draft } from './draft.ts'
import { EmailPreview, NotificationPreview } from './previews.tsx'
import { usePreview } from './queries.ts'
import { VariantSwitch } from './VariantSwitch.tsx'

type Props = { draft: Draft; catalogue: Catalogue; recipients: AudiencePreview['users'] }

export function PreviewSection({ draft, catalogue, recipients }: Props) {
  const text = useText()
  const [chosen, setChosen] = useState<Id>()
  const [variant, setVariant] = useState<Variant>('A')

  const myself = { value: '', label: text('composePreviewMyself') }
  const others = recipients.map(({ id, name }) => ({ value: id, label: name }))
  const recipient = others.find(({ value }) => value === chosen)

  const { data, error } = usePreview(useNotifications().messagePreview, {
    ...contentOf(draft),
    user: recipient?.value,
    variant,
  })
  const content = data?.content
  const problem = error?.message ?? data?.problem
  // A template that has just been chosen lacks its values, which is no fault yet.
  const unfilled = ownVariables(entryFor(catalogue.templates, draft.selectedTemplate)).find(
    (name) => !(name in draft.variables) && problem?.includes(`"${name}"`),
  )

  return (
    <Card title={text('composePreview')}>
      <div className="chancery-compose__pair">
        <Lookup
          label={text('composePreviewAs')}
          options={[myself, ...others]}
          value={recipient ?? myself}
          onChange={({ value }) => setChosen(value)}
        />
        {draft.enableAbTesting && <VariantSwitch value={variant} onChange={setVariant} />}
      </div>
      {unfilled ? (
        <Placeholder message={text('composeNeedsValue', { name: unfilled })} />
      ) : (
        <Problem message={problem} />
      )}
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
    </Card>
  )
}

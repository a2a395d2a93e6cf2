import { useAuth } from '@payloadcms/ui'
import { useState } from 'react'

import type { Variant } from '../../../core/vocabulary.ts'
import { useNotifications } from '../../api/index.ts'
import { DialogForm, Line, useText } from '../../ui/index.ts'
import { useChannelLabel } from '../inbox/index.ts'
import type { Catalogue } from './catalogue.ts'
import { contentOf, type Draft, messageFieldsOf } from './draft.ts'
import { missingContent } from './missingFields.ts'
import { MissingFields, Notice } from './Notice.tsx'
import { VariantSwitch } from './VariantSwitch.tsx'

type Result = { channel: string; message: string }
type Props = { draft: Draft; catalogue: Catalogue; close: () => void }

/** A test is always of version A, so B is tested by putting its fields in A's place. */
function testDataOf(draft: Draft, variant: Variant) {
  if (variant === 'A') return contentOf(draft)
  const B = messageFieldsOf(draft.B)
  return {
    ...contentOf(draft),
    ...(B.emailBody && { emailContent: null }),
    ...Object.fromEntries(Object.entries(B).filter(([, value]) => value !== null)),
  }
}

export function TestForm({ draft, catalogue, close }: Props) {
  const text = useText()
  const api = useNotifications()
  const channelLabel = useChannelLabel()
  const [email, setEmail] = useState(useAuth().user?.email ?? '')
  const [variant, setVariant] = useState<Variant>('A')
  const [results, setResults] = useState<Result[]>()

  const missing = missingContent(draft, catalogue)
  if (missing.length > 0) return <MissingFields labels={missing} close={close} />
  if (results) {
    return (
      <Notice close={close}>
        <div role="status">
          {results.map(({ channel, message }) => (
            <p key={channel}>
              <strong>{channelLabel(channel)}:</strong> {message}
            </p>
          ))}
        </div>
      </Notice>
    )
  }

  async function send() {
    const test = { email: email.trim(), testData: testDataOf(draft, variant) }
    setResults((await api.testSend(test)).results)
  }

  return (
    <DialogForm
      submitLabel={text('composeTestSend')}
      missing={!email.trim() && text('composeTestAddress')}
      send={send}
      close={close}
      staysOpen
    >
      <Line
        label={text('composeTestAddress')}
        description={text('composeTestHint')}
        required
        value={email}
        onChange={setEmail}
      />
      {draft.enableAbTesting && <VariantSwitch value={variant} onChange={setVariant} />}
    </DialogForm>
  )
}

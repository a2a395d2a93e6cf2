import { TextareaInput } from '@payloadcms/ui'
import { useState } from 'react'

import type { Id } from '../../../core/types.ts'
import { DURATIONS, REQUESTABLE_LEVELS } from '../../../core/vocabulary.ts'
import { DialogForm } from '../../ui/DialogForm.tsx'
import { type Terms, useApi } from '../nodes/queries.ts'
import { useText } from '../../ui/useText.ts'
import { TermsFields } from './TermsFields.tsx'

type Props = { node: Id; linkKey: string | undefined; onSent: () => void; close: () => void }

export function RequestForm({ node, linkKey, ...dialog }: Props) {
  const api = useApi()
  const text = useText()
  const [terms, setTerms] = useState<Terms>({ level: 'view', duration: '7d' })
  const [justification, setJustification] = useState('')
  return (
    <DialogForm
      {...dialog}
      submitLabel={text('sendRequest')}
      missing={!justification.trim() && text('justification')}
      send={() => api.ask(node, { ...terms, justification, key: linkKey })}
    >
      <TermsFields
        levels={REQUESTABLE_LEVELS}
        durations={DURATIONS}
        terms={terms}
        onChange={setTerms}
      />
      <TextareaInput
        path="chanceryJustification"
        label={text('justification')}
        required
        rows={3}
        value={justification}
        onChange={({ target }) => setJustification(target.value)}
      />
    </DialogForm>
  )
}

import { useState } from 'react'

import type { Id } from '../../../core/types.ts'
import { DURATIONS, REQUESTABLE_LEVELS } from '../../../core/vocabulary.ts'
import { useDms } from '../../api/index.ts'
import { DialogForm, Lines, useText } from '../../ui/index.ts'
import type { Terms } from './queries.ts'
import { TermsFields } from './TermsFields.tsx'

type Props = { node: Id; linkKey: string | undefined; close: () => void }

export function RequestForm({ node, linkKey, close }: Props) {
  const dms = useDms()
  const text = useText()
  const [terms, setTerms] = useState<Terms>({ level: 'view', duration: '7d' })
  const [justification, setJustification] = useState('')
  return (
    <DialogForm
      close={close}
      done={text('requestSent')}
      submitLabel={text('sendRequest')}
      missing={!justification.trim() && text('justification')}
      send={() =>
        dms.requestAccess({
          documentId: node,
          requestedLevel: terms.level,
          duration: terms.duration,
          justification,
          key: linkKey,
        })
      }
    >
      <TermsFields
        levels={REQUESTABLE_LEVELS}
        durations={DURATIONS}
        terms={terms}
        onChange={setTerms}
      />
      <Lines
        label={text('justification')}
        required
        rows={3}
        value={justification}
        onChange={setJustification}
      />
    </DialogForm>
  )
}

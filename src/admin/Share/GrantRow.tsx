import { Button } from '@payloadcms/ui'
import { useState } from 'react'

import { IN_ROW } from '../shared/buttonLook.ts'
import { useText } from '../shared/useText.ts'
import { AccessRow } from './AccessRow.tsx'
import { GrantFields } from './GrantFields.tsx'
import { InlineForm } from './InlineForm.tsx'
import type { NamedGrant } from './loadSharing.ts'
import { type GrantTerms, useAccessApi } from './useAccessApi.ts'
import { useAttempt } from './useAttempt.tsx'
import { useWording } from './useWording.ts'

export function GrantRow({ grant, onChanged }: { grant: NamedGrant; onChanged: () => void }) {
  const api = useAccessApi()
  const text = useText()
  const wording = useWording()
  const { attempt, isBusy, problem } = useAttempt()
  const [draft, setDraft] = useState<GrantTerms>()
  const { id, level, expiresAt } = grant
  const { kind, name, email } = grant.subject

  async function save(terms: GrantTerms) {
    await api.changeGrant(id, terms)
    setDraft(undefined)
    onChanged()
  }

  const actions = (
    <>
      <Button
        {...IN_ROW}
        margin={false}
        aria-label={text('shareChangeNamed', { name })}
        extraButtonProps={{ 'aria-expanded': draft !== undefined }}
        onClick={() => setDraft(draft ? undefined : { level, expiresAt })}
      >
        {text('shareChange')}
      </Button>
      <Button
        {...IN_ROW}
        margin={false}
        aria-label={text('shareRemoveNamed', { name })}
        disabled={isBusy}
        onClick={() => attempt(() => api.revokeGrant(id).then(onChanged))}
      >
        {text('shareRemove')}
      </Button>
    </>
  )
  const details = [kind === 'user' ? email : text(`shareKind_${kind}`), ...wording.limits(grant)]
  return (
    <AccessRow {...{ name, details, level, actions }}>
      {draft ? (
        <InlineForm onSubmit={() => attempt(() => save(draft))}>
          <GrantFields terms={draft} onChange={setDraft} />
          {problem}
          <div className="chancery-dialog__controls">
            <Button type="submit" margin={false} disabled={isBusy}>
              {text('shareSave')}
            </Button>
          </div>
        </InlineForm>
      ) : (
        problem
      )}
    </AccessRow>
  )
}

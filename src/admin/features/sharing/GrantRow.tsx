import { Button } from '@payloadcms/ui'
import { useState } from 'react'

import { useAccessWarning } from './warning/useAccessWarning.tsx'
import { IN_ROW } from '../../ui/buttonLook.ts'
import { useAttempt } from '../../ui/useAttempt.tsx'
import { useText } from '../../ui/useText.ts'
import { AccessRow } from './AccessRow.tsx'
import { GrantFields } from './GrantFields.tsx'
import { InlineForm } from '../../ui/InlineForm.tsx'
import type { NamedGrant } from './loadSharing.ts'
import { type GrantTerms, useAccessApi } from './queries.ts'
import { useWording } from './useAccessPhrases.ts'

export function GrantRow({ grant, onChanged }: { grant: NamedGrant; onChanged: () => void }) {
  const api = useAccessApi()
  const text = useText()
  const wording = useWording()
  const warning = useAccessWarning()
  const { attempt, isBusy, problem } = useAttempt()
  const [draft, setDraft] = useState<GrantTerms>()
  const { id, level, expiresAt } = grant
  const { kind, name, email } = grant.subject

  async function save(terms: GrantTerms) {
    if (!(await warning.confirmGrant(grant, terms.level))) return
    await api.changeGrant(id, terms)
    setDraft(undefined)
    onChanged()
  }

  async function revoke() {
    if (!(await warning.confirmGrant(grant))) return
    await api.revokeGrant(id)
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
        onClick={() => !isBusy && attempt(revoke)}
      >
        {text('shareRemove')}
      </Button>
      {warning.dialog}
    </>
  )
  const details = [kind === 'user' ? email : text(`shareKind_${kind}`), ...wording.limits(grant)]
  return (
    <AccessRow {...{ name, details, level, actions }}>
      {draft ? (
        <InlineForm onSubmit={() => !isBusy && attempt(() => save(draft))}>
          <GrantFields terms={draft} onChange={setDraft} />
          {problem}
          <div className="chancery-dialog__controls">
            <Button type="submit" margin={false}>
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

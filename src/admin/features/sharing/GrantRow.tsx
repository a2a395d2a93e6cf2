import { useState } from 'react'

import { Button, IN_ROW, SectionForm, useAttempt, useText } from '../../ui/index.ts'
import { AccessRow } from './AccessRow.tsx'
import { GrantFields } from './GrantFields.tsx'
import type { NamedGrant } from './loadSharing.ts'
import { type GrantTerms, useAccessApi } from './queries.ts'
import { useAccessPhrases } from './useAccessPhrases.ts'
import { useAccessWarning } from './warning/useAccessWarning.tsx'

export function GrantRow({ grant }: { grant: NamedGrant }) {
  const api = useAccessApi()
  const text = useText()
  const phrases = useAccessPhrases()
  const warning = useAccessWarning()
  const { attempt, problem } = useAttempt()
  const [draft, setDraft] = useState<GrantTerms>()
  const { id, level, expiresAt } = grant
  const { kind, name, email } = grant.subject

  async function save(terms: GrantTerms) {
    if (!(await warning.confirmGrant(grant, terms.level))) return
    await api.changeGrant(id, terms)
    setDraft(undefined)
  }

  async function revoke() {
    if (await warning.confirmGrant(grant)) await api.revokeGrant(id)
  }

  const actions = (
    <>
      <Button
        {...IN_ROW}
        aria-label={text('shareChangeNamed', { name })}
        extraButtonProps={{ 'aria-expanded': draft !== undefined }}
        onClick={() => setDraft(draft ? undefined : { level, expiresAt })}
      >
        {text('shareChange')}
      </Button>
      <Button
        {...IN_ROW}
        aria-label={text('shareRemoveNamed', { name })}
        onClick={() => attempt(revoke)}
      >
        {text('shareRemove')}
      </Button>
      {warning.dialog}
    </>
  )
  const details = [kind === 'user' ? email : text(`shareKind_${kind}`), ...phrases.limits(grant)]
  return (
    <AccessRow {...{ name, details, level, actions }}>
      {draft ? (
        <SectionForm send={() => save(draft)} submitLabel={text('shareSave')}>
          <GrantFields terms={draft} onChange={setDraft} />
        </SectionForm>
      ) : (
        problem
      )}
    </AccessRow>
  )
}

import { Button } from '@payloadcms/ui'
import { useState } from 'react'

import type { Id } from '../../../core/types.ts'
import { Choice } from '../../ui/Choice.tsx'
import { Field } from '../../ui/Field.tsx'
import { useAttempt } from '../../ui/useAttempt.tsx'
import { useText } from '../../ui/useText.ts'
import { LastDayField } from './GrantFields.tsx'
import { InlineForm } from '../../ui/InlineForm.tsx'
import { LINK_LEVELS, type LinkLevel, useAccessApi } from './queries.ts'

type Props = { node: Id; onMade: (link: { id: Id; url: string }) => void }

export function LinkForm({ node, onMade }: Props) {
  const api = useAccessApi()
  const text = useText()
  const { attempt, isBusy, problem } = useAttempt()
  const [level, setLevel] = useState<LinkLevel>('view')
  const [expiresAt, setExpiresAt] = useState<string | null>(null)
  const [password, setPassword] = useState('')
  const make = () => api.makeLink(node, { level, expiresAt, password: password || null })
  return (
    <InlineForm onSubmit={() => attempt(() => make().then(onMade))}>
      <div className="chancery-dialog__fields">
        <Choice
          label={text('level')}
          values={LINK_LEVELS}
          labelOf={(each) => text(`level_${each}`)}
          value={level}
          onChange={setLevel}
        />
        <LastDayField expiresAt={expiresAt} onChange={setExpiresAt} />
        <Field
          type="password"
          autoComplete="new-password"
          label={text('shareLinkPassword')}
          value={password}
          onChange={setPassword}
        />
      </div>
      {problem}
      <div className="chancery-dialog__controls">
        <Button type="submit" margin={false} disabled={isBusy}>
          {text('shareMakeLink')}
        </Button>
      </div>
    </InlineForm>
  )
}

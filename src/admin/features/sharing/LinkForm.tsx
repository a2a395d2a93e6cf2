import { useState } from 'react'

import type { Id } from '../../../core/types.ts'
import { useDms } from '../../api/index.ts'
import { Choice, Field, SectionForm, useText } from '../../ui/index.ts'
import { LastDayField } from './GrantFields.tsx'
import { LINK_LEVELS, type LinkLevel } from './queries.ts'

type Props = { node: Id; onMade: (link: { id: Id; url: string }) => void }

export function LinkForm({ node, onMade }: Props) {
  const dms = useDms()
  const text = useText()
  const [level, setLevel] = useState<LinkLevel>('view')
  const [expiresAt, setExpiresAt] = useState<string | null>(null)
  const [password, setPassword] = useState('')
  const make = () => dms.createLink({ id: node, level, expiresAt, password: password || null })
  return (
    <SectionForm send={() => make().then(onMade)} submitLabel={text('shareMakeLink')}>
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
    </SectionForm>
  )
}

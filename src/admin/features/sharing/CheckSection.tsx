import { toast, useAuth } from '@payloadcms/ui'
import { useState } from 'react'

import type { NodeDoc } from '../../../core/types.ts'
import { useDms, useDmsQuery } from '../../api/index.ts'
import { ConfirmButton, Hint, Pending, SECONDARY, useText } from '../../ui/index.ts'
import { type Subject, SubjectPicker } from '../directory/index.ts'
import type { SectionProps } from './loadSharing.ts'
import { Reasons } from './Reasons.tsx'
import { heldIn, useAccessPhrases } from './useAccessPhrases.ts'

type PersonProps = { node: NodeDoc; person: Subject }

function RemovePerson({ node, person }: PersonProps) {
  const dms = useDms()
  const text = useText()

  async function remove() {
    const { remaining, ...counts } = await dms.removePerson({ id: node.id, user: person.id })
    const description = remaining.length > 0 ? text('sharePersonRemains') : undefined
    toast.success(text('sharePersonRemoved', counts), { description })
  }

  return (
    <ConfirmButton
      label={text('shareRemovePerson')}
      title={text('shareRemovePersonTitle', { name: person.name })}
      look={SECONDARY}
      submitLabel={text('shareRemove')}
      send={remove}
    >
      <p>{text('shareRemovePersonIntro', { name: node.name })}</p>
    </ConfirmButton>
  )
}

function PersonAccess({ node, person }: PersonProps) {
  const text = useText()
  const phrases = useAccessPhrases()
  const { user } = useAuth()
  const explanation = useDmsQuery('permissions', { id: node.id, user: person.id })
  const { data } = explanation
  if (!data) return <Pending query={explanation} />
  const { name } = person
  const abilities = phrases.abilities(heldIn(data.abilities))
  return (
    <>
      <p role="status">
        {data.abilities.view
          ? text('shareCan', { name, abilities })
          : text('shareCannot', { name })}
      </p>
      {data.reasons.length > 0 && <Reasons label={name} node={node.id} reasons={data.reasons} />}
      {/* Offered even without access here, since they may hold something further down. */}
      {person.id !== user?.id && (
        <div>
          <RemovePerson node={node} person={person} />
        </div>
      )}
    </>
  )
}

export function CheckSection({ sharing: { node, viewers } }: SectionProps) {
  const text = useText()
  const [person, setPerson] = useState<Subject>()
  return (
    <>
      <SubjectPicker label={text('shareWhy')} kind="user" value={person} onChange={setPerson} />
      {person ? (
        <PersonAccess {...{ node, person }} />
      ) : (
        <Hint>{text('shareWhyHint', { count: viewers.totalDocs })}</Hint>
      )}
    </>
  )
}

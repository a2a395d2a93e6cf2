import { toast, useAuth } from '@payloadcms/ui'
import { useCallback, useState } from 'react'

import type { NodeDoc } from '../../../core/types.ts'
import { ConfirmButton } from '../../ui/ConfirmButton.tsx'
import { SubjectPicker } from '../directory/SubjectPicker.tsx'
import type { Subject } from '../directory/useDirectory.ts'
import { Pending } from '../../ui/Pending.tsx'
import { SECONDARY } from '../../ui/buttonLook.ts'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useText } from '../../ui/useText.ts'
import type { SectionProps } from './loadSharing.ts'
import { Reasons } from './Reasons.tsx'
import { useAccessApi } from './queries.ts'
import { heldIn, useWording } from './useAccessPhrases.ts'

type PersonProps = { node: NodeDoc; person: Subject; onChanged: () => void }

function RemovePerson({ node, person, onChanged }: PersonProps) {
  const api = useAccessApi()
  const text = useText()

  async function remove() {
    const { remaining, ...counts } = await api.removePerson(node.id, person.id)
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
      onSent={onChanged}
    >
      <p>{text('shareRemovePersonIntro', { name: node.name })}</p>
    </ConfirmButton>
  )
}

function PersonAccess({ node, person, onChanged }: PersonProps) {
  const api = useAccessApi()
  const text = useText()
  const wording = useWording()
  const { user } = useAuth()
  const { data, error, reload } = useLoaded(
    useCallback(() => api.explain(node.id, person.id), [api, node.id, person.id]),
  )
  if (!data) return <Pending error={error} reload={reload} />
  const { name } = person
  const abilities = wording.abilities(heldIn(data.abilities))
  const onRemoved = () => {
    reload()
    onChanged()
  }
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
          <RemovePerson node={node} person={person} onChanged={onRemoved} />
        </div>
      )}
    </>
  )
}

export function CheckSection({ sharing: { node, viewers }, onChanged }: SectionProps) {
  const text = useText()
  const [person, setPerson] = useState<Subject>()
  return (
    <>
      <SubjectPicker label={text('shareWhy')} kind="user" value={person} onChange={setPerson} />
      {person ? (
        <PersonAccess {...{ node, person, onChanged }} />
      ) : (
        <p className="chancery-dialog__hint">
          {text('shareWhyHint', { count: viewers.totalDocs })}
        </p>
      )}
    </>
  )
}

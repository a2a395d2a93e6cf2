import { toast } from '@payloadcms/ui'
import { useState } from 'react'

import type { Breadcrumb } from '../../../core/types.ts'
import { useDms } from '../../api/index.ts'
import { type ButtonLook, DialogButton, DialogForm, Hint, Lines, useText } from '../../ui/index.ts'
import { type Subject, type SubjectKind, SubjectsPicker } from '../directory/index.ts'
import { LastDayField } from '../sharing/index.ts'

type Props = { node: Breadcrumb; onAsked?: () => void }

function AskForm({ node, onAsked, close }: Props & { close: () => void }) {
  const dms = useDms()
  const text = useText()
  const [subjects, setSubjects] = useState<Subject[]>([])
  const [dueAt, setDueAt] = useState<string | null>(null)
  const [message, setMessage] = useState('')
  const idsOf = (wanted: SubjectKind) =>
    subjects.flatMap(({ kind, id }) => (kind === wanted ? id : []))

  async function ask() {
    const whom = { roles: idsOf('role'), departments: idsOf('department'), users: idsOf('user') }
    const { expected: count } = await dms.requestAcknowledgements({
      id: node.id,
      ...whom,
      dueAt,
      message,
    })
    if (count > 0) toast.success(text('readingAsked', { count }))
    else toast.warning(text('readingAskedNobody'))
  }

  return (
    <DialogForm submitLabel={text('readingAskSubmit')} send={ask} onSent={onAsked} close={close}>
      <p>{text('readingAskIntro')}</p>
      <div>
        <SubjectsPicker label={text('readingAskWhom')} subjects={subjects} onChange={setSubjects} />
        {subjects.length === 0 && <Hint>{text('readingAskWhomHint')}</Hint>}
      </div>
      <LastDayField label={text('readingAskDue')} expiresAt={dueAt} onChange={setDueAt} />
      <Lines label={text('readingAskMessage')} value={message} onChange={setMessage} />
    </DialogForm>
  )
}

export function AskReaders({ look, ...form }: Props & { look: ButtonLook }) {
  const text = useText()
  const title = text('readingAskTitle', { name: form.node.name })
  return (
    <DialogButton label={text('readingAsk')} title={title} look={look}>
      {(close) => <AskForm {...form} close={close} />}
    </DialogButton>
  )
}

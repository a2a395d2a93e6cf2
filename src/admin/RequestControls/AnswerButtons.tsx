import { toast, useAuth } from '@payloadcms/ui'
import { useRouter } from 'next/navigation.js'

import type { RequestableLevel } from '../../core/vocabulary.ts'
import { DialogButton } from '../Dialog/DialogButton.tsx'
import { PRIMARY, SECONDARY } from '../shared/buttonLook.ts'
import type { Verb } from '../shared/useApi.ts'
import { useText } from '../shared/useText.ts'
import { AnswerForm } from './AnswerForm.tsx'
import type { SavedRequest } from './types.ts'

const ANSWERS = {
  approve: { label: 'approve', done: 'approved', look: PRIMARY },
  reject: { label: 'reject', done: 'rejected', look: SECONDARY },
  cancel: { label: 'cancelRequest', done: 'cancelled', look: SECONDARY },
} as const

export function AnswerButtons(props: { request: SavedRequest; levels: RequestableLevel[] }) {
  const text = useText()
  const router = useRouter()
  const { user } = useAuth()
  // Only the requester and those who may decide can read a request at all.
  const verbs: Verb[] = props.request.user === user?.id ? ['cancel'] : ['approve', 'reject']
  return verbs.map((verb) => {
    const { label, done, look } = ANSWERS[verb]
    const onSent = () => {
      toast.success(text(done))
      router.refresh()
    }
    const title = text(`${verb}Title`, { name: props.request.nodeName })
    return (
      <DialogButton key={verb} label={text(label)} title={title} look={look}>
        {(close) => (
          <AnswerForm {...props} {...{ verb, onSent, close }} submitLabel={text(label)} />
        )}
      </DialogButton>
    )
  })
}

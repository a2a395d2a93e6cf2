import { useAuth } from '@payloadcms/ui'

import { DialogButton, PRIMARY, SECONDARY, useText } from '../../ui/index.ts'
import { AnswerForm } from './AnswerForm.tsx'
import type { SavedRequest, Verb } from './queries.ts'

const ANSWERS = {
  approve: { label: 'approve', done: 'approved', look: PRIMARY },
  reject: { label: 'reject', done: 'rejected', look: SECONDARY },
  cancel: { label: 'cancelRequest', done: 'cancelled', look: SECONDARY },
} as const

type Props = { request: SavedRequest; onAnswered?: () => void }

export function AnswerButtons({ request, onAnswered }: Props) {
  const text = useText()
  const { user } = useAuth()
  // Only the requester and those who may decide can read a request at all.
  const verbs: Verb[] = request.user === user?.id ? ['cancel'] : ['approve', 'reject']
  return verbs.map((verb) => {
    const { label, done, look } = ANSWERS[verb]
    const title = text(`${verb}Title`, { name: request.nodeName })
    return (
      <DialogButton key={verb} label={text(label)} title={title} look={look}>
        {(close) => (
          <AnswerForm
            {...{ request, verb, close }}
            submitLabel={text(label)}
            done={text(done)}
            onSent={onAnswered}
          />
        )}
      </DialogButton>
    )
  })
}

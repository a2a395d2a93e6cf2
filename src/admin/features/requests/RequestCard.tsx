import { useAuth } from '@payloadcms/ui'

import { useLinks } from '../../api/index.ts'
import { Hint, Link, Mark, type Tone, useFormats, useText } from '../../ui/index.ts'
import { useAccessPhrases } from '../sharing/index.ts'
import { AnswerButtons } from './AnswerButtons.tsx'
import type { NamedRequest } from './queries.ts'

const TONES: Record<string, Tone> = { approved: 'green', rejected: 'red' }

function Answer({ request }: { request: NamedRequest }) {
  const text = useText()
  const phrases = useAccessPhrases()
  const { status, grantedLevel, responseNote, responder } = request
  if (!grantedLevel && status !== 'rejected') return null
  const name = responder ?? text('requestsSomeone')
  const outcome = grantedLevel
    ? text('requestsGiven', { name, level: text(`level_${grantedLevel}`) })
    : text('requestsRejectedBy', { name })
  return (
    <>
      <Hint>{[outcome, ...phrases.limits(request)].filter(Boolean).join(' · ')}</Hint>
      {responseNote && <blockquote>{responseNote}</blockquote>}
    </>
  )
}

export function RequestCard({ request }: { request: NamedRequest }) {
  const text = useText()
  const format = useFormats()
  const links = useLinks()
  const isOwn = useAuth().user?.id === request.user
  const { status } = request
  return (
    <li className="chancery-request">
      <div className="chancery-request__body">
        <h2>
          <Link href={links.documents({ item: request.node })}>{request.nodeName}</Link>{' '}
          <Mark tone={TONES[status]}>{text(`requestStatus_${status}`)}</Mark>
        </h2>
        <Hint>
          {text(isOwn ? 'requestsYouAsked' : 'requestsAsked', {
            name: request.requester,
            level: text(`level_${request.requestedLevel}`),
            duration: text(`duration_${request.duration}`),
            time: format.time(request.createdAt),
          })}
        </Hint>
        <blockquote>{request.justification}</blockquote>
        <Answer request={request} />
      </div>
      {status === 'pending' && (
        <div className="chancery-row">
          <AnswerButtons request={request} />
        </div>
      )}
    </li>
  )
}

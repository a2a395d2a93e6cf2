import type { AcknowledgementRequest } from '../../../core/acknowledgements.ts'
import type { Id } from '../../../core/types.ts'
import { useDms } from '../../api/index.ts'
import { Card, ConfirmButton, IN_ROW, Row, Rows, useFormats, useText } from '../../ui/index.ts'
import { Due } from './Due.tsx'

const MOST_NAMED = 5

type Props = { node: Id; requests: AcknowledgementRequest[] }

export function OpenRequests({ node, requests }: Props) {
  const dms = useDms()
  const text = useText()
  const format = useFormats()

  function whom({ narrowedTo }: AcknowledgementRequest): string {
    if (!narrowedTo) return text('readingAllReaders')
    const names = narrowedTo.slice(0, MOST_NAMED).join(', ')
    const count = narrowedTo.length - MOST_NAMED
    return count > 0 ? text('readingAndMore', { names, count }) : names
  }

  function factsOf({ askedByName, isPreparing, emails, remindedAt }: AcknowledgementRequest) {
    const total = format.count(emails.queued + emails.sent + emails.failed)
    return [
      askedByName && text('readingAskedBy', { person: askedByName }),
      isPreparing
        ? text('readingPreparing')
        : text('readingEmails', { sent: format.count(emails.sent), total }),
      emails.failed > 0 && text('readingEmailsFailed', { count: emails.failed }),
      remindedAt && text('readingLastReminder', { time: format.time(remindedAt) }),
    ]
  }

  return (
    <Card title={text('readingRequests')}>
      <Rows>
        {requests.map((request) => (
          <Row
            key={request.id}
            name={whom(request)}
            facts={factsOf(request)}
            detail={
              <>
                {request.message}
                <Due dueAt={request.dueAt} />
              </>
            }
          >
            <ConfirmButton
              label={text('readingClose')}
              look={IN_ROW}
              send={() => dms.closeAcknowledgementRequest({ id: node, request: request.id })}
            >
              <p>{text('readingCloseIntro')}</p>
            </ConfirmButton>
          </Row>
        ))}
      </Rows>
    </Card>
  )
}

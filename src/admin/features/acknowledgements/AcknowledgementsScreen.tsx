import './AcknowledgementsScreen.css'

import { toast } from '@payloadcms/ui'

import type { AcknowledgementProgress } from '../../../core/acknowledgements.ts'
import type { Id } from '../../../core/types.ts'
import { useDms, useDmsQuery, useLinks, useRest, whileBusy } from '../../api/index.ts'
import {
  Button,
  DownloadLink,
  Heading,
  Pending,
  Placeholder,
  PRIMARY,
  Problem,
  SECONDARY,
  useAddress,
  useAttempt,
  useText,
} from '../../ui/index.ts'
import { AskReaders } from './AskReaders.tsx'
import { OpenRequests } from './OpenRequests.tsx'
import { People, PEOPLE_PER_PAGE } from './People.tsx'
import { ToRead } from './ToRead.tsx'
import { ByDepartment, Totals } from './Totals.tsx'

const isSending = ({ requests }: AcknowledgementProgress) =>
  requests.some(({ isPreparing, emails }) => isPreparing || emails.queued > 0)

function ProgressPage({ id }: { id: Id }) {
  const dms = useDms()
  const rest = useRest()
  const text = useText()
  const links = useLinks()
  const { page } = useAddress()
  const { attempt, isBusy, problem } = useAttempt()
  const place = useDmsQuery('items', { parent: id, limit: 1 })
  const query = useDmsQuery(
    'acknowledgements',
    { id, page, limit: PEOPLE_PER_PAGE },
    whileBusy(isSending),
  )
  const { data: progress, error } = query
  const node = place.data?.breadcrumbs.at(-1)
  const trail = [
    { name: text('documents'), href: links.documents() },
    ...(node ? [{ name: node.name, href: links.documents({ item: id }) }] : []),
  ]
  if (!progress || !node) {
    return (
      <>
        <Heading title={text('acknowledgements')} trail={trail} />
        <Pending query={progress ? place : query} />
      </>
    )
  }

  const { totals } = progress
  const open = progress.requests.filter(({ closedAt }) => !closedAt)
  const hasPeople = totals.expected + totals.acknowledged > 0
  const csv = rest.dms(['documents', id, 'acknowledgements'], { format: 'csv' })
  const evidence = rest.dms(['documents', id, 'evidence'])
  const remind = async () => {
    toast.success(
      text('readingReminded', { count: (await dms.remindOutstanding({ id })).outstanding }),
    )
  }
  return (
    <>
      <Heading title={text('acknowledgements')} trail={trail}>
        {totals.outstanding > 0 && (
          <Button disabled={isBusy} onClick={() => attempt(remind)}>
            {text('readingRemind')}
          </Button>
        )}
        <AskReaders node={node} look={open.length > 0 ? SECONDARY : PRIMARY} />
        {hasPeople && <DownloadLink url={csv} label={text('readingCsv')} look={SECONDARY} />}
        <DownloadLink url={evidence} label={text('readingEvidence')} look={SECONDARY} />
      </Heading>
      <div className="chancery-reading">
        {problem}
        <Problem message={error?.message} />
        {open.length > 0 ? (
          <div className="chancery-reading__overview">
            <Totals progress={progress} />
            <OpenRequests node={id} requests={open} />
          </div>
        ) : (
          <Placeholder message={text('readingNeverAsked')} />
        )}
        {totals.expected > 0 && <ByDepartment progress={progress} />}
        {hasPeople && <People progress={progress} />}
      </div>
    </>
  )
}

/** One item's confirmations, or without an item, those that the member owes. */
export function AcknowledgementsScreen() {
  const text = useText()
  const id = useAddress().query.get('item')
  if (id) return <ProgressPage key={id} id={id} />
  return (
    <>
      <Heading title={text('acknowledgements')} />
      <ToRead limit={Infinity} />
    </>
  )
}

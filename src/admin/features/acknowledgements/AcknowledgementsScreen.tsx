'use client'
import './AcknowledgementsScreen.css'

import { Button, toast } from '@payloadcms/ui'
import { useCallback } from 'react'

import type { AcknowledgementProgress } from '../../../core/acknowledgements.ts'
import type { Id } from '../../../core/types.ts'
import { useLinks } from '../../api/useLinks.ts'
import { PRIMARY, SECONDARY } from '../../ui/buttonLook.ts'
import { Heading } from '../../ui/Heading.tsx'
import { Pending } from '../../ui/Pending.tsx'
import { Placeholder } from '../../ui/Placeholder.tsx'
import { Problem } from '../../ui/Remarks.tsx'
import { useAddress } from '../../ui/useAddress.ts'
import { useAttempt } from '../../ui/useAttempt.tsx'
import { useLoaded } from '../../ui/useLoaded.ts'
import { usePolled } from '../../ui/usePolled.ts'
import { useText } from '../../ui/useText.ts'
import { DownloadLink } from '../nodes/DownloadLink.tsx'
import { useApi } from '../nodes/queries.ts'
import { AskReaders } from './AskReaders.tsx'
import { OpenRequests } from './OpenRequests.tsx'
import { People } from './People.tsx'
import { useReadingApi } from './queries.ts'
import { ToRead } from './ToRead.tsx'
import { ByDepartment, Totals } from './Totals.tsx'

const isSending = ({ requests }: AcknowledgementProgress) =>
  requests.some(({ isPreparing, emails }) => isPreparing || emails.queued > 0)

function ProgressPage({ id }: { id: Id }) {
  const api = useReadingApi()
  const { list } = useApi()
  const text = useText()
  const links = useLinks()
  const { page } = useAddress()
  const { attempt, isBusy, problem } = useAttempt()
  const place = useLoaded(useCallback(() => list({ parent: id, limit: 1 }), [id, list]))
  const polled = usePolled(
    useCallback(() => api.progress(id, page), [api, id, page]),
    isSending,
  )
  const { data: progress, error, reload } = polled
  const node = place.data?.breadcrumbs.at(-1)
  const trail = [
    { name: text('documents'), href: links.documents() },
    ...(node ? [{ name: node.name, href: links.documents({ item: id }) }] : []),
  ]
  if (!progress || !node) {
    return (
      <>
        <Heading title={text('acknowledgements')} trail={trail} />
        <Pending {...(progress ? place : polled)} />
      </>
    )
  }

  const { totals } = progress
  const open = progress.requests.filter(({ closedAt }) => !closedAt)
  const hasPeople = totals.expected + totals.acknowledged > 0
  const remind = async () => {
    toast.success(text('readingReminded', { count: (await api.remind(id)).outstanding }))
    reload()
  }
  return (
    <>
      <Heading title={text('acknowledgements')} trail={trail}>
        {totals.outstanding > 0 && (
          <Button margin={false} disabled={isBusy} onClick={() => attempt(remind)}>
            {text('readingRemind')}
          </Button>
        )}
        <AskReaders node={node} look={open.length > 0 ? SECONDARY : PRIMARY} onAsked={reload} />
        {hasPeople && (
          <DownloadLink url={api.csvUrl(id)} label={text('readingCsv')} look={SECONDARY} />
        )}
        <DownloadLink url={api.evidenceUrl(id)} label={text('readingEvidence')} look={SECONDARY} />
      </Heading>
      <div className="chancery-reading">
        {problem}
        <Problem message={error?.message} />
        {open.length > 0 ? (
          <div className="chancery-reading__overview">
            <Totals progress={progress} />
            <OpenRequests node={id} requests={open} onClosed={reload} />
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
export function ReadingScreen() {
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
